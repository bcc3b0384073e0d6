using Drainage.IO.Features;
using static Drainage.IO.Features.FieldType;

namespace Drainage.IO.Writing;

/// <summary>The layers that the product writes, from memory and from tiles. Scripts rely on these names.</summary>
internal static class Layers
{
    public static readonly Schema<SegmentRecord> Streams = new("streams", Shape.LineString)
    {
        { "id", Integer, segment => segment.Id },
        { "to_id", Integer, segment => segment.ToId },
        { "strahler", Integer, segment => segment.Strahler },
        { "shreve", Integer, segment => segment.Shreve },
        { "hack", Integer, segment => segment.Hack },
        { "length_m", Real, segment => segment.LengthM },
        { "drop_m", Real, segment => segment.DropM },
        { "slope", Real, segment => segment.Slope },
        { "cells", Count, segment => segment.Cells > 0 ? segment.Cells : null },
        { "area_km2", Real, segment => double.IsNaN(segment.AreaKm2) ? null : segment.AreaKm2 },
        { "water_id", Integer, segment => segment.WaterId },
    };

    public static readonly Schema<BasinRecord> Basins = new("basins", Shape.MultiPolygon)
    {
        { "id", Integer, basin => basin.Id },
        { "to_id", Integer, basin => basin.ToId },
        { "name", Text, basin => basin.Name },
        { "cells", Count, basin => basin.Cells },
        { "area_km2", Real, basin => basin.AreaKm2 },
        { "outlet_x", Real, basin => basin.Outlet.X },
        { "outlet_y", Real, basin => basin.Outlet.Y },
        { "snap_m", Real, basin => basin.SnapM },
        { "longest_m", Real, basin => basin.LongestM },
        { "pfaf", Text, basin => basin.Pfaf },
    };

    public static readonly Schema<WaterRecord> Water = new("water", Shape.Polygon)
    {
        { "id", Integer, body => body.Id },
        { "kind", Text, body => KindName(body.Kind) },
        { "area_km2", Real, body => body.AreaKm2 },
        { "level_m", Real, body => body.LevelM },
        { "islands", Integer, body => body.Islands },
    };

    private static readonly Schema<WaterRecord> PoolVolumes = new("", Shape.None)
    {
        { "volume_m3", Real, body => body.VolumeM3 },
        { "depth_m", Real, body => body.DepthM },
    };

    private static readonly Schema<FlowPath> Paths = new("paths", Shape.LineString)
    {
        { "id", Integer, path => path.Id },
        { "name", Text, path => path.Name },
        { "length_m", Real, path => path.LengthM },
        { "drop_m", Real, path => path.DropM },
    };

    public static VectorLayer[] Of(StreamNetwork network) => network.Water is null
        ? [Of(network.Graph.Links)]
        : [Of(network.Graph.Links), Of(network.Water, network.HasPoolVolumes)];

    public static VectorLayer Of(IEnumerable<RiverLink> links) =>
        Streams.Layer(links.Select(link => (link.Record, Wkb.Line(link.Line))));

    public static VectorLayer Of(IEnumerable<StreamSegment> segments) =>
        Of(segments.Select(segment => segment.Network.Graph[segment.Link]));

    public static VectorLayer Of(IEnumerable<FlowPath> paths) =>
        Paths.Layer(paths.Select(path => (path, Wkb.Line(path.Line))));

    public static string KindName(WaterKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>For bodies that are one polygon each. They are gone through only once.</summary>
    public static VectorLayer Of(IEnumerable<WaterRecord> bodies) =>
        Water.Layer(bodies.Select(body => (body, Wkb.Polygon(body.Outline.Single()))));

    /// <param name="hasVolumes">Whether to give the fields of a storm's pools, even if no body has them.</param>
    public static VectorLayer Of(IReadOnlyList<WaterRecord> bodies, bool hasVolumes)
    {
        VectorLayer layer = bodies.All(body => body.Outline.Length == 1)
            ? Of(bodies)
            : Water.Layer(bodies.Select(body => (body, Wkb.MultiPolygon(body.Outline)))) with
            {
                Shape = Shape.MultiPolygon,
            };
        return hasVolumes || bodies.Any(body => body.VolumeM3 is not null) ? PoolVolumes.Extend(layer, bodies) : layer;
    }

    public static VectorLayer Of(IEnumerable<WaterBody> bodies, StreamNetwork network) =>
        Of([.. bodies.Select(body => body.Record)], network.HasPoolVolumes);
}
