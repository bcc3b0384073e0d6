using System.Runtime.InteropServices;

namespace Drainage.IO.Features;

/// <summary>Well-known binary, which hands GDAL a whole geometry in one call.</summary>
internal static class Wkb
{
    public static byte[] Point(MapPoint point) =>
        Build(Shape.Point, writer => writer.Write(MemoryMarshal.AsBytes([point])));

    public static byte[] Line(MapPoint[] points) => Build(Shape.LineString, writer => WritePoints(writer, points));

    /// <param name="rings">The shell, then the holes, each closed.</param>
    public static byte[] Polygon(MapPoint[][] rings) => Build(Shape.Polygon, writer =>
    {
        writer.Write(rings.Length);
        foreach (MapPoint[] ring in rings)
            WritePoints(writer, ring);
    });

    public static byte[] Polygon(Grid grid, Polygon polygon) =>
        Polygon([.. polygon.Rings.Select(ring => Closed(grid, ring))]);

    public static byte[] MultiPolygon(Grid grid, List<Polygon> polygons) => Build(Shape.MultiPolygon, writer =>
    {
        writer.Write(polygons.Count);
        foreach (Polygon polygon in polygons)
            writer.Write(Polygon(grid, polygon));
    });

    public static byte[] Of(Figure figure) => figure.Shape switch
    {
        Shape.Point => Point(figure.Parts[0][0]),
        Shape.LineString => Line(figure.Parts[0]),
        _ => Polygon(figure.Parts),
    };

    /// <param name="shape">One that has members, such as <see cref="Shape.MultiPolygon"/>.</param>
    public static byte[] Several(Shape shape, List<Figure> members) => Build(shape, writer =>
    {
        writer.Write(members.Count);
        foreach (Figure member in members)
            writer.Write(Of(member));
    });

    private static MapPoint[] Closed(Grid grid, Corner[] ring) =>
        [.. ring.Append(ring[0]).Select(corner => grid.Point(corner.Row, corner.Column))];

    private static byte[] Build(Shape shape, Action<BinaryWriter> body)
    {
        const byte LittleEndian = 1;
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(LittleEndian);
        writer.Write((int)shape);
        body(writer);
        return bytes.ToArray();
    }

    private static void WritePoints(BinaryWriter writer, MapPoint[] points)
    {
        writer.Write(points.Length);
        writer.Write(MemoryMarshal.AsBytes(points.AsSpan()));
    }
}
