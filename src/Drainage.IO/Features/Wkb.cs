using System.Runtime.InteropServices;

namespace Drainage.IO.Features;

/// <summary>Well-known binary, which hands GDAL a whole geometry in one call.</summary>
internal static class Wkb
{
    private const int CountBytes = sizeof(int), PointBytes = 2 * sizeof(double);

    public static byte[] Point(MapPoint point)
    {
        var wkb = new Builder(Shape.Point, PointBytes);
        wkb.Add(point);
        return wkb.Bytes;
    }

    public static byte[] Line(MapPoint[] points)
    {
        var wkb = new Builder(Shape.LineString, CountBytes + points.Length * PointBytes);
        wkb.AddCounted(points);
        return wkb.Bytes;
    }

    /// <param name="rings">The shell, then the holes, each closed.</param>
    public static byte[] Polygon(MapPoint[][] rings)
    {
        int points = rings.Sum(ring => ring.Length);
        var wkb = new Builder(Shape.Polygon, (1 + rings.Length) * CountBytes + points * PointBytes);
        wkb.Add(rings.Length);
        foreach (MapPoint[] ring in rings)
            wkb.AddCounted(ring);
        return wkb.Bytes;
    }

    public static byte[] Polygon(Grid grid, Polygon polygon) =>
        Polygon([.. polygon.Rings.Select(ring => Closed(grid, ring))]);

    public static byte[] MultiPolygon(Grid grid, List<Polygon> polygons) =>
        Collection(Shape.MultiPolygon, polygons.ConvertAll(polygon => Polygon(grid, polygon)));

    public static byte[] Of(Figure figure) => figure.Shape switch
    {
        Shape.Point => Point(figure.Parts[0][0]),
        Shape.LineString => Line(figure.Parts[0]),
        _ => Polygon(figure.Parts),
    };

    /// <param name="shape">One that has members, such as <see cref="Shape.MultiPolygon"/>.</param>
    public static byte[] Several(Shape shape, List<Figure> members) => Collection(shape, members.ConvertAll(Of));

    private static byte[] Collection(Shape shape, List<byte[]> members)
    {
        var wkb = new Builder(shape, CountBytes + members.Sum(member => member.Length));
        wkb.Add(members.Count);
        foreach (byte[] member in members)
            wkb.AddBytes(member);
        return wkb.Bytes;
    }

    [MethodImpl(Compile.Hot)]
    private static MapPoint[] Closed(Grid grid, CellIndex[] ring)
    {
        var points = new MapPoint[ring.Length + 1];
        for (int place = 0; place < ring.Length; place++)
            points[place] = grid.Point(ring[place].Row, ring[place].Column);
        points[^1] = points[0];
        return points;
    }

    /// <summary>Fills an array of just the right length, in the machine's own byte order.</summary>
    private ref struct Builder
    {
        private Span<byte> free;

        public Builder(Shape shape, int bodyBytes)
        {
            Bytes = new byte[sizeof(byte) + sizeof(int) + bodyBytes];
            free = Bytes;
            Add(BitConverter.IsLittleEndian);
            Add((int)shape);
        }

        public byte[] Bytes { get; }

        public void Add<T>(T value)
            where T : unmanaged => AddBytes(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

        public void AddCounted(ReadOnlySpan<MapPoint> points)
        {
            Add(points.Length);
            AddBytes(MemoryMarshal.AsBytes(points));
        }

        public void AddBytes(scoped ReadOnlySpan<byte> bytes)
        {
            bytes.CopyTo(free);
            free = free[bytes.Length..];
        }
    }
}
