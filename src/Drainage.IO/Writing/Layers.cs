using static Drainage.IO.FieldType;

namespace Drainage.IO;

/// <summary>The layers that the product writes. Scripts rely on these names.</summary>
internal static class Layers
{
    public static VectorLayer[] Of(StreamNetwork network) => network.Flood is null ? [Of(network.Segments)] : [Of(network.Segments), Water(network.Grid, network.WaterBodies)];

    public static VectorLayer Of(IEnumerable<StreamSegment> segments) => Streams(segments.Select(segment => (segment, segment.Network!.Line(segment))));

    public static VectorLayer Of(IReadOnlyList<Basin> basins, List<Polygon>[] outlines) => Basins(basins.Zip(outlines, (b, outline) =>
        new Feature(Wkb.MultiPolygon(b.Grid, outline), [b.Id, b.ToId, b.Name, b.Cells, b.AreaKm2, b.OutletX, b.OutletY, b.SnapM, b.LongestM, b.Pfaf])));

    public static VectorLayer Basins(IEnumerable<Feature> features) => new(
        "basins",
        Shape.MultiPolygon,
        [
            new("id", Integer), new("to_id", Integer), new("name", Text), new("cells", Count), new("area_km2", Real),
            new("outlet_x", Real), new("outlet_y", Real), new("snap_m", Real), new("longest_m", Real), new("pfaf", Text),
        ],
        features);

    public static VectorLayer Streams(IEnumerable<(StreamSegment Segment, MapPoint[] Line)> streams) => new(
        "streams",
        Shape.LineString,
        [
            new("id", Integer), new("to_id", Integer), new("strahler", Integer), new("shreve", Integer), new("hack", Integer),
            new("length_m", Real), new("drop_m", Real), new("slope", Real), new("cells", Count), new("area_km2", Real),
        ],
        streams.Select(stream => Describe(stream.Segment, stream.Line)));

    public static string KindName(WaterKind kind) => kind.ToString().ToLowerInvariant();

    private static Feature Describe(StreamSegment s, MapPoint[] line) =>
        new(Wkb.Line(line), [s.Id, s.ToId, s.Strahler, s.Shreve, s.Hack, s.LengthM, s.DropM, s.Slope, s.Cells, s.AreaKm2]);

    private static VectorLayer Water(Grid grid, IEnumerable<WaterBody> bodies) => new(
        "water",
        Shape.Polygon,
        [new("id", Integer), new("kind", Text), new("area_km2", Real), new("level_m", Real), new("islands", Integer)],
        bodies.Select(body => new Feature(Wkb.Polygon(grid, body.Outline), [body.Id, KindName(body.Kind), body.AreaKm2, body.LevelM, body.Islands])));
}
