using System.Globalization;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Drainage.Tests;

/// <summary>A feature that a tiled run wrote, with the text of every field of its layer.</summary>
internal sealed record TiledRow(Dictionary<string, string> Fields, Geometry Geometry)
{
    private readonly HashSet<string> unread = [.. Fields.Keys];

    /// <summary>The fields that no check has asked for, so that none can be left out unnoticed.</summary>
    public IEnumerable<string> Unread => unread;

    public double this[string field] => double.Parse(Text(field), CultureInfo.InvariantCulture);

    public static TiledRow[] Read(TiledCase tiled, string file, string layer, IEnumerable<Field> fields)
    {
        string[] names = [.. fields.Select(field => field.Name)];
        string query = $"select {string.Join(", ", names)}, ST_AsText(geom) from {layer} order by id";
        return
        [
            .. tiled.Query(file, query).Chunk(names.Length + 1)
                .Select(values => new TiledRow(names.Zip(values).ToDictionary(), new WKTReader().Read(values[^1]))),
        ];
    }

    public string Text(string field)
    {
        unread.Remove(field);
        return Fields[field];
    }

    /// <summary>Sums of reals are taken in another order across tiles, so they agree to rounding.</summary>
    public void Expect(string field, double expected) => Assert.True(
        Math.Abs(this[field] - expected) <= 1e-9 * Math.Abs(expected),
        $"{field} of feature {Fields["id"]} is {Fields[field]}, not {expected}");

    /// <summary>The cells whose centres a polygon holds, in raster order.</summary>
    public static int[] CellsIn(Geometry polygon, Surface ground)
    {
        var prepared = NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(polygon);
        return [.. ground.Cells().Where(cell => Holds(ground.Grid.Centre(cell)))];

        bool Holds(MapPoint centre) => prepared.Contains(new Point(centre.X, centre.Y));
    }
}
