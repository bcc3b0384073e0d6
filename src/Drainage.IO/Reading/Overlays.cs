namespace Drainage.IO;

/// <summary>Lays a vector file over a DEM.</summary>
internal static class Overlays
{
    public static Dem AddSinks(Dem dem, VectorFile file, Work work) =>
        dem.With(dem.Surface.WithSinks(LandUnder(dem, file, [Shape.Point, Shape.Polygon], work)), $"Sinks from '{file.Path}'");

    public static Dem BurnStreams(Dem dem, VectorFile file, double scale, double offset, Work work) => dem.With(
        StreamBurn.Burn(dem.Surface, LandUnder(dem, file, [Shape.LineString], work), scale, offset),
        $"Invoke-StreamBurn -Stream '{file.Path}' -Scale {scale} -Offset {offset}");

    private static int[] LandUnder(Dem dem, VectorFile file, Shape[] shapes, Work work)
    {
        int[] cells = Array.FindAll(file.Burn(dem.Grid, shapes, work).CellsWith(1), dem.Surface.IsInside);
        if (cells.Length == 0)
            work.Warn($"Nothing in '{file.Path}' covers a land cell of '{dem.Name}', so it has no effect. Check its place and CRS.");
        return cells;
    }
}
