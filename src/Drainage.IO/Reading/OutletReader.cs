using Drainage.IO.Features;
using Drainage.IO.Gdal;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>Brings a user's outlets into a grid's CRS.</summary>
/// <param name="Crs">The CRS of x and y, where it is not the grid's.</param>
internal sealed record OutletReader(string? Crs, DecimalMark? DecimalMark, int? CodePage)
{
    private const long LargestTable = 256 << 20;

    public List<Gauge> Read(VectorFile file, Grid grid, Work work)
    {
        if (Path.GetExtension(file.Path).ToLowerInvariant() is ".csv" or ".txt" or ".tsv")
            return ReadTable(file.Path, grid, work);
        List<Figure> points = file.Read(grid, [Shape.Point], work);
        return [.. points.Select((point, index) => Numbered(index, point.Name, point.Parts[0][0]))];
    }

    /// <param name="names">One for each outlet, or none.</param>
    public List<Gauge> FromCoordinates(double[] x, double[] y, string[] names, Grid grid, Work work)
    {
        if (x.Length != y.Length || (names.Length > 0 && names.Length != x.Length))
            throw UnequalLengths();
        var gauges = new List<Gauge>();
        for (int index = 0; index < x.Length; index++)
            gauges.Add(Numbered(index, names.ElementAtOrDefault(index), new(x[index], y[index])));
        return Place("-X and -Y", gauges, GivenCrs(), grid, work);
    }

    /// <summary>The outlet at this place in the user's list, which names it if the user did not.</summary>
    public static Gauge Numbered(int index, string? name, MapPoint point)
    {
        int number = index + 1;
        return new(number, string.IsNullOrEmpty(name) ? Invariant($"Outlet {number}") : name, point);
    }

    private static List<Gauge> Place(string source, List<Gauge> gauges, CoordinateSystem? crs, Grid grid, Work work)
    {
        List<Figure> points = gauges.ConvertAll(gauge => new Figure(Shape.Point, [[gauge.Point]]));
        List<Figure> placed = Placing.OnGrid(source, points, crs, grid, work);
        return [.. gauges.Zip(placed, (gauge, point) => gauge with { Point = point.Parts[0][0] })];
    }

    private static byte[] ReadBytes(string path)
    {
        try
        {
            // Excel keeps a table open for writing while it shows it.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (stream.Length > LargestTable)
                throw new IOException("it is over 256 MB");
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotRead(path, error);
        }
    }

    private List<Gauge> ReadTable(string path, Grid grid, Work work)
    {
        OutletTable table = OutletTable.Parse(path, ReadBytes(path), CodePage, work);
        CoordinateSystem? crs = table.InDegrees ? SpatialReference.FromUser("EPSG:4326") : GivenCrs();
        bool isGeographic = (crs ?? grid.Crs)?.Projection == Projection.Geographic;
        List<Gauge> gauges = table.Gauges(DecimalMark, smallNumbers: isGeographic, work);
        return Place(path, gauges, crs, grid, work);
    }

    private CoordinateSystem? GivenCrs() => Crs is null ? null : SpatialReference.FromUser(Crs);

    private static DrainageException UnequalLengths() =>
        new(ErrorId.InvalidArgument, "-X, -Y and -Name differ in length. Give one of each for every outlet.");

    private static DrainageException CannotRead(string path, Exception cause) => new(
        ErrorId.UnreadableVector,
        $"Cannot read '{path}': {cause.Message.TrimEnd('.')}. Check that it is a table of outlets that you may read.",
        cause);
}
