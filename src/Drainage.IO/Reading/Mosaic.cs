using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>
/// One or more files on a common grid. Where they overlap, a cell is the mean of those that have a value.
/// </summary>
internal sealed class Mosaic
{
    private const double CellsOfMisfit = 0.05;
    private const int LongestSide = 1 << 30;

    /// <summary>For each file, its cells in the common grid.</summary>
    private readonly Window[] places;

    public Mosaic(IEnumerable<RasterFile> files)
    {
        // The order of the inputs must not show in the result.
        Files = [.. FromNorthWest(files)];
        var first = new Grid(Files[0].Width, Files[0].Height, Files[0].Placement, Files[0].Crs.WithProj());
        Window[] relative = Array.ConvertAll(Files, file => Place(file, first));

        int top = relative.Min(place => place.Row);
        int left = relative.Min(place => place.Column);
        long height = relative.Max(place => (long)place.Row + place.Height) - top;
        long width = relative.Max(place => (long)place.Column + place.Width) - left;
        if (Math.Max(width, height) > LongestSide)
            MemoryNeeds.Require(Files[0].Source, width, height, MemoryNeeds.Routing);

        MapPoint corner = first.Point(top, left);
        Grid = new((int)width, (int)height, first.Placement with { Left = corner.X, Top = corner.Y }, first.Crs);
        places = Array.ConvertAll(relative, place => CountedFrom(top, left, place));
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
            if (part.IsEmpty)
                continue;
            float marker = file.Read(CountedFrom(place.Row, place.Column, part), TakeRow, work);
            if (!float.IsNaN(marker))
                work.Warn(UndeclaredMarker(file, marker));

            void TakeRow(int row, int column, ReadOnlySpan<float> values)
            {
                int start = grid.Cell(place.Row + row - window.Row, place.Column + column - window.Column);
                if (counts is null)
                    values.CopyTo(cells.AsSpan(start));
                else
                    Blend(values, cells.AsSpan(start), counts.AsSpan(start));
            }
        }

        return new(grid, cells);
    }

    private static IEnumerable<RasterFile> FromNorthWest(IEnumerable<RasterFile> files) =>
        files.OrderByDescending(file => file.Placement.Top)
            .ThenBy(file => file.Placement.Left)
            .ThenBy(file => file.Source, StringComparer.Ordinal);

    private static Window CountedFrom(int row, int column, Window window) =>
        window with { Row = window.Row - row, Column = window.Column - column };

    /// <summary>Takes each value into the running mean of its cell.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Blend(ReadOnlySpan<float> values, Span<float> means, Span<byte> counts)
    {
        for (int index = 0; index < values.Length; index++)
        {
            float value = values[index];
            if (float.IsNaN(value) || counts[index] == byte.MaxValue)
                continue;
            counts[index]++;
            means[index] = counts[index] == 1 ? value : means[index] + (value - means[index]) / counts[index];
        }
    }

    /// <summary>A file's grid, moved by whole turns to the side of the globe where another grid lies.</summary>
    private static Grid GridNear(Grid other, RasterFile file)
    {
        Placement placement = file.Placement;
        double middle = placement.Left + placement.CellWidth * file.Width / 2;
        return new(file.Width, file.Height, placement with { Left = placement.Left + other.TurnsTo(middle) }, file.Crs);
    }

    /// <summary>A file's cells, counted from the corner of the first file.</summary>
    private Window Place(RasterFile file, Grid first)
    {
        Grid own = GridNear(first, file);
        var (top, left) = first.Locate(own.Point(0, 0));
        var (bottom, right) = first.Locate(own.Point(own.Height, own.Width));
        var place = new Window((int)Math.Round(top), (int)Math.Round(left), own.Height, own.Width);
        double[] misfits =
        [
            top - place.Row,
            left - place.Column,
            bottom - place.Row - place.Height,
            right - place.Column - place.Width,
        ];
        bool linesUp = misfits.All(misfit => Math.Abs(misfit) < CellsOfMisfit);
        if (!linesUp || !SpatialReference.Agree(own.Crs, first.Crs))
            throw Mismatch(file, own, first);
        return place;
    }

    private static string UndeclaredMarker(RasterFile file, float marker) =>
        Invariant($"'{file.Source}' holds {marker} without declaring it as nodata; ")
        + Invariant($"those cells were taken as nodata. Give -NoData {marker} to confirm it.");

    private DrainageException Mismatch(RasterFile file, Grid own, Grid first) => new(
        ErrorId.GridMismatch,
        $"'{file.Source}' does not line up with '{Files[0].Source}': it has {own}, against {first}. "
        + "Resample them onto one grid, with gdalwarp for example.");
}
