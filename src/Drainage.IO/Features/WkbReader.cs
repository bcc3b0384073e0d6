using System.Runtime.InteropServices;

namespace Drainage.IO.Features;

/// <summary>Reads back the flat, little-endian WKB that we or GDAL made. It is not for users' files.</summary>
internal static class WkbReader
{
    public static List<Figure> Figures(byte[] wkb)
    {
        using var reader = new BinaryReader(new MemoryStream(wkb));
        var figures = new List<Figure>();
        Read(reader, figures);
        return figures;
    }

    private static void Read(BinaryReader reader, List<Figure> figures)
    {
        _ = reader.ReadByte();
        var shape = (Shape)reader.ReadInt32();
        int count = shape == Shape.Point ? 1 : reader.ReadInt32();
        switch (shape)
        {
            case Shape.Point or Shape.LineString:
                figures.Add(new(shape, [Points(reader, count)]));
                break;
            case Shape.Polygon:
                var rings = new MapPoint[count][];
                for (int ring = 0; ring < count; ring++)
                    rings[ring] = Points(reader, reader.ReadInt32());
                figures.Add(new(shape, rings));
                break;
            default:
                for (int member = 0; member < count; member++)
                    Read(reader, figures);
                break;
        }
    }

    private static MapPoint[] Points(BinaryReader reader, int count)
    {
        var points = new MapPoint[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(points.AsSpan()));
        return points;
    }
}
