using static Drainage.Rivers.FieldType;

namespace Drainage.IO.Features;

/// <summary>The layers of a network, which are both written and read back. Scripts rely on these names.</summary>
internal static class Schemas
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

    public static readonly Schema<WaterRecord> Water = new("water", Shape.Polygon)
    {
        { "id", Integer, body => body.Id },
        { "kind", Text, body => KindName(body.Kind) },
        { "area_km2", Real, body => body.AreaKm2 },
        { "level_m", Real, body => body.LevelM },
        { "islands", Integer, body => body.Islands },
    };

    public static readonly Schema<RiverBranch> Branches = new("branches", Shape.LineString)
    {
        { "id", Integer, branch => branch.Id },
        { "from_id", Integer, branch => branch.FromId },
        { "to_id", Integer, branch => branch.ToId },
        { "share", Real, branch => branch.Share },
        { "length_m", Real, branch => branch.LengthM },
    };

    public static readonly Schema<WaterRecord> PoolVolumes = new("", Shape.None)
    {
        { "volume_m3", Real, body => body.VolumeM3 },
        { "depth_m", Real, body => body.DepthM },
    };

    public static string KindName(WaterKind kind) => kind.ToString().ToLowerInvariant();
}
