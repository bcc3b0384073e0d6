using System.Runtime.InteropServices;

namespace Drainage.IO;

/// <summary>Well-known binary, which hands GDAL a whole geometry in one call.</summary>
internal static class Wkb
{
    public static byte[] Line(MapPoint[] points) => Build(Shape.LineString, writer => WritePoints(writer, points));

    public static byte[] Polygon(Grid grid, Polygon polygon) => Build(Shape.Polygon, writer =>
    {
        writer.Write(1 + polygon.Holes.Count);
        foreach (Corner[] ring in polygon.Holes.Prepend(polygon.Shell))
            WritePoints(writer, [.. ring.Append(ring[0]).Select(corner => grid.Point(corner.Row, corner.Column))]);
    });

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
