using Drainage.IO.Features;

namespace Drainage.IO.Reading.Networks;

/// <summary>Reads back a layer of water that this module wrote, in any release.</summary>
internal sealed class SavedWater(FeatureTable table)
{
    private readonly NumberColumn id = new(table, "id"), area = new(table, "area_km2"), level = new(table, "level_m");
    private readonly NumberColumn islands = new(table, "islands");
    private readonly NumberColumn volume = new(table, "volume_m3"), depth = new(table, "depth_m");
    private readonly AttributeColumn? kind = table.Column("kind");

    /// <summary>A GeoJSON file without features has no fields either.</summary>
    public static bool IsOurs(FeatureTable table) =>
        table is { Count: 0, Columns: [] } || Schemas.Water.All(field => table.Column(field.Name) is not null);

    public NetworkWater Read(string source, Work work)
    {
        WaterRecord?[] records = [.. Enumerable.Range(0, table.Count).Select(RecordAt)];
        int[] rows =
            [.. Enumerable.Range(0, table.Count).Where(row => records[row] is not null).OrderBy(row => id[row])];
        if (rows.Length < table.Count)
        {
            work.Warn(
                Invariant($"{table.Count - rows.Length} of the {table.Count} water bodies in '{source}' lack a ")
                + "polygon, an id, a figure, or the kind lake, depression or river. They are left out until mended.");
        }

        // A user may have added a field with just one of these names.
        bool hasVolumes = Schemas.PoolVolumes.All(field => table.Column(field.Name) is not null);
        IEnumerable<Field> own = hasVolumes ? Schemas.Water.Concat(Schemas.PoolVolumes) : Schemas.Water;
        return new([.. rows.Select(row => hasVolumes ? WithVolume(records[row]!, row) : records[row]!)], hasVolumes)
        {
            Columns = [.. table.ColumnsBesides(own).Select(column => column.Take(rows))],
        };
    }

    private WaterRecord WithVolume(WaterRecord body, int row) =>
        body with { VolumeM3 = volume[row], DepthM = depth[row] };

    private WaterRecord? RecordAt(int row)
    {
        IEnumerable<Figure> polygons = table.Geometries[row].Where(figure => figure.Shape == Shape.Polygon);
        MapPolygon[] outline = [.. polygons.Select(figure => figure.Polygon())];
        WaterKind[] named = [.. Enum.GetValues<WaterKind>().Where(IsNamed)];
        if (named is not [var ownKind] || outline.Length == 0 || !outline.All(IsClosed) || id.Whole(row) is not { } own)
            return null;
        return (area[row], level[row]) is ({ } squareKilometres, { } metres)
            ? new(own, ownKind, squareKilometres, metres, islands.Whole(row) ?? 0, outline)
            : null;

        bool IsNamed(WaterKind candidate) =>
            Schemas.KindName(candidate).Equals(kind?.Values[row] as string, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsClosed(MapPolygon polygon) => polygon.Rings.All(ring =>
        ring.Points.Length > 3 && ring.Start == ring.End && ring.Points.All(at => double.IsFinite(at.X + at.Y)));
}
