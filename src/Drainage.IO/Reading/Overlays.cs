using Drainage.IO.Features;

namespace Drainage.IO.Reading;

/// <summary>Lays a vector file over a DEM or a network.</summary>
internal static class Overlays
{
    public static Dem AddSinks(Dem dem, VectorFile file, Work work) =>
        dem.With(dem.Surface.WithSinks(LandUnder(dem, file, [Shape.Point, Shape.Polygon], work)), $"Sinks from '{file.Path}'");

    public static Dem BurnStreams(Dem dem, VectorFile file, double scale, double offset, Work work) => dem.With(
        StreamBurn.Burn(dem.Surface, LandUnder(dem, file, [Shape.LineString], work), scale, offset),
        $"Invoke-StreamBurn -Stream '{file.Path}' -Scale {scale} -Offset {offset}");

    /// <param name="reference">A vector file or another network.</param>
    public static NetworkComparison Compare(StreamNetwork network, object reference, double? tolerance, VectorFile? mask, Work work)
    {
        List<Figure> lines = reference is VectorFile file ? file.Read(network.Grid, [Shape.LineString], work) : LinesOf(MissingSteps.ToNetwork((Product)reference, null, work));
        return new(network, lines.Where(Placing.IsPlaced).Select(line => line.Parts[0]), tolerance, mask?.Burn(network.Grid, [Shape.Polygon], work), work);

        List<Figure> LinesOf(StreamNetwork other) =>
            Placing.OnGrid(other.Name, [.. other.Segments.Select(segment => new Figure(Shape.LineString, [other.Line(segment)]))], other.Grid.Crs, network.Grid, work);
    }

    private static int[] LandUnder(Dem dem, VectorFile file, Shape[] shapes, Work work)
    {
        int[] cells = Array.FindAll(file.Burn(dem.Grid, shapes, work).CellsWith(1), dem.Surface.IsInside);
        if (cells.Length == 0)
            work.Warn($"Nothing in '{file.Path}' covers a land cell of '{dem.Name}', so it has no effect. Check its place and CRS.");
        return cells;
    }
}
