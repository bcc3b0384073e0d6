using Drainage.IO.Features;

namespace Drainage.IO.Reading;

/// <summary>Lays a vector file over a DEM or a network.</summary>
internal static class Overlays
{
    public static Dem AddSinks(Dem dem, VectorFile file, Work work)
    {
        int[] sinks = LandUnder(dem, file, [Shape.Point, Shape.Polygon], work);
        return dem.With(surface => surface.WithSinks(sinks), $"Sinks from '{file.Path}'");
    }

    public static Dem BurnStreams(Dem dem, VectorFile file, double scale, double offset, Work work)
    {
        int[] streams = LandUnder(dem, file, [Shape.LineString], work);
        Surface burnt = StreamBurn.BurnDownstream(dem.Surface, dem.Ground, streams, scale, offset, work);
        return dem.With(burnt, dem.Ground, $"Invoke-StreamBurn -Stream '{file.Path}' -Scale {scale} -Offset {offset}");
    }

    public static Dem CutCulverts(Dem dem, VectorFile file, Work work)
    {
        VectorFile named = file with { Noun = "culverts" };
        List<Figure> culverts = named.Read(dem.Grid, [Shape.Point, Shape.LineString], work);
        return new CulvertCutting(dem, file.Path, work).Cut(culverts.ConvertAll(culvert => culvert.Parts[0]));
    }

    /// <summary>Compares a network with the lines of a file.</summary>
    public static NetworkComparison Compare(
        StreamNetwork network, VectorFile reference, double? tolerance, VectorFile? mask, Work work)
    {
        List<Figure> lines = reference.Read(network.Grid, [Shape.LineString], work);
        return CompareWithLines(network, lines, tolerance, mask, work);
    }

    /// <summary>Compares a network with another, which is first made if the product is not yet one.</summary>
    public static NetworkComparison Compare(
        StreamNetwork network, Product reference, double? tolerance, VectorFile? mask, Work work)
    {
        StreamNetwork other = MissingSteps.ToNetwork(reference, null, work);
        List<Figure> lines =
        [
            .. other.Graph.Links.Select(
                (link, place) => new Figure(Shape.LineString, [link.Line.Points]) { Feature = place }),
        ];
        List<Figure> placed = Placing.OnGrid(other.Name, lines, other.CoordinateSystem, network.Grid, work);
        return CompareWithLines(network, placed, tolerance, mask, work);
    }

    public static string CoversNoLand(string file, string terrain) =>
        $"Nothing in '{file}' covers a land cell of '{terrain}', so it has no effect. Check its place and CRS.";

    private static NetworkComparison CompareWithLines(
        StreamNetwork network, List<Figure> lines, double? tolerance, VectorFile? mask, Work work)
    {
        IEnumerable<MapPoint[]> reference = lines.Where(Placing.IsPlaced).Select(line => line.Parts[0]);
        byte[]? inside = mask?.Burn(network.Grid, [Shape.Polygon], work);
        return new(network, reference, tolerance, inside, work);
    }

    private static int[] LandUnder(Dem dem, VectorFile file, Shape[] shapes, Work work)
    {
        int[] covered = file.Burn(dem.Grid, shapes, work).CellsWith(1);
        int[] land = Array.FindAll(covered, dem.Surface.IsInside);
        if (land.Length == 0)
            work.Warn(CoversNoLand(file.Path, dem.Name));
        return land;
    }
}
