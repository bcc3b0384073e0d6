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
        if (Path.GetExtension(file.Path).ToLowerInvariant() is not (".csv" or ".txt" or ".tsv"))
            return [.. file.Read(grid, [Shape.Point], work).Select((point, index) => Numbered(index, point.Name, point.Parts[0][0]))];

        OutletTable table = OutletTable.Parse(file.Path, ReadBytes(file.Path), CodePage, work);
        CoordinateSystem? crs = table.InDegrees ? SpatialReference.FromUser("EPSG:4326") : GivenCrs();
        return Place(file.Path, table.Gauges(DecimalMark, smallNumbers: (crs ?? grid.Crs)?.Projection == Projection.Geographic, work), crs, grid, work);
    }

    public List<Gauge> FromCoordinates(double[] x, double[] y, string[] names, Grid grid, Work work) => x.Length == y.Length && (names.Length == 0 || names.Length == x.Length)
        ? Place("-X and -Y", [.. x.Select((east, index) => Numbered(index, names.ElementAtOrDefault(index), new(east, y[index])))], GivenCrs(), grid, work)
        : throw new DrainageException(ErrorId.InvalidArgument, "-X, -Y and -Name differ in length. Give one of each for every outlet.");

    private static Gauge Numbered(int index, string? name, MapPoint point) => new(index + 1, string.IsNullOrEmpty(name) ? Invariant($"Outlet {index + 1}") : name, point);

    private static List<Gauge> Place(string source, List<Gauge> gauges, CoordinateSystem? crs, Grid grid, Work work) =>
        [.. gauges.Zip(Placing.OnGrid(source, gauges.ConvertAll(gauge => new Figure(Shape.Point, [[gauge.Point]])), crs, grid, work), (gauge, placed) => gauge with { Point = placed.Parts[0][0] })];

    private static byte[] ReadBytes(string path)
    {
        try
        {
            // Excel keeps a table open for writing while it shows it.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            byte[] bytes = stream.Length <= LargestTable ? new byte[stream.Length] : throw new IOException("it is over 256 MB");
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new DrainageException(ErrorId.UnreadableVector, $"Cannot read '{path}': {error.Message.TrimEnd('.')}. Check that it is a table of outlets that you may read.", error);
        }
    }

    private CoordinateSystem? GivenCrs() => Crs is null ? null : SpatialReference.FromUser(Crs);
}
