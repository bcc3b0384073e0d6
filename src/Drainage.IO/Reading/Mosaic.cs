using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>One or more files on a common grid. Where they overlap, a cell is the mean of those that have a value.</summary>
internal sealed class Mosaic
{
    private const double CellsOfMisfit = 0.05;

    private readonly Window[] places;

    public Mosaic(IEnumerable<RasterFile> files)
    {
        // The order of the inputs must not show in the result.
        Files = [.. files.OrderByDescending(file => file.Placement.Top).ThenBy(file => file.Placement.Left).ThenBy(file => file.Source, StringComparer.Ordinal)];
        var first = new Grid(Files[0].Width, Files[0].Height, Files[0].Placement, Files[0].Crs);
        Window[] relative = Array.ConvertAll(Files, file => Place(file, first));
        long row = relative.Min(place => place.Row), column = relative.Min(place => place.Column);
        long height = relative.Max(place => (long)place.Row + place.Height) - row, width = relative.Max(place => (long)place.Column + place.Width) - column;
        if (Math.Max(width, height) > 1 << 30)
            MemoryNeeds.Require(Files[0].Source, width, height, MemoryNeeds.Routing);
        MapPoint corner = first.Point(row, column);
        Grid = new((int)width, (int)height, first.Placement with { Left = corner.X, Top = corner.Y }, first.Crs);
        places = Array.ConvertAll(relative, place => place with { Row = (int)(place.Row - row), Column = (int)(place.Column - column) });
    }

    public RasterFile[] Files { get; }

    public Grid Grid { get; }

    public Surface Read(Window window, Work work)
    {
        Grid grid = Grid.Crop(window);
        float[] cells = grid.Allocate(float.NaN);
        byte[]? counts = Files.Length > 1 ? new byte[cells.Length] : null;
        if (counts is not null)
            Array.Fill(cells, float.NaN);
        foreach (var (file, place) in Files.Zip(places))
        {
            Window part = window.Within(place);
            float marker = part.IsEmpty ? float.NaN : file.Read(part with { Row = part.Row - place.Row, Column = part.Column - place.Column }, (row, column, values) =>
            {
                int start = grid.Cell(place.Row + row - window.Row, place.Column + column - window.Column);
                if (counts is null)
                    values.CopyTo(cells.AsSpan(start));
                else
                    Blend(values, cells.AsSpan(start), counts.AsSpan(start));
            }, work);
            if (!float.IsNaN(marker))
                work.Warn(Invariant($"'{file.Source}' holds {marker} without declaring it as nodata; those cells were taken as nodata. Give -NoData {marker} to confirm it."));
        }

        return new(grid, cells);
    }

    [MethodImpl(Compile.Hot)]
    private static void Blend(ReadOnlySpan<float> values, Span<float> means, Span<byte> counts)
    {
        for (int index = 0; index < values.Length; index++)
        {
            if (!float.IsNaN(values[index]) && counts[index] < byte.MaxValue)
                means[index] = ++counts[index] == 1 ? values[index] : means[index] + (values[index] - means[index]) / counts[index];
        }
    }

    private Window Place(RasterFile file, Grid first)
    {
        var own = new Grid(file.Width, file.Height, file.Placement with { Left = file.Placement.Left + first.TurnsTo(file.Placement.Left + file.Placement.CellWidth * file.Width / 2) }, file.Crs);
        var ((top, left), (bottom, right)) = (first.Locate(own.Point(0, 0)), first.Locate(own.Point(own.Height, own.Width)));
        var place = new Window((int)Math.Round(top), (int)Math.Round(left), own.Height, own.Width);
        double[] misfits = [top - place.Row, left - place.Column, bottom - place.Row - place.Height, right - place.Column - place.Width];
        return misfits.All(misfit => Math.Abs(misfit) < CellsOfMisfit) && SpatialReference.Agree(own.Crs, first.Crs) ? place : throw new DrainageException(
            ErrorId.GridMismatch, $"'{file.Source}' does not line up with '{Files[0].Source}': it has {own}, against {first}. Resample them onto one grid, with gdalwarp for example.");
    }
}
