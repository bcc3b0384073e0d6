using System.Runtime.InteropServices;

namespace Drainage.IO.Features;

/// <summary>Reads back the little-endian ISO WKB that we or GDAL made. It is not for users' files.</summary>
internal ref struct WkbReader
{
    /// <summary>The face of a TIN, which is laid out as a polygon is.</summary>
    private const Shape Triangle = (Shape)17;

    private ReadOnlySpan<byte> rest;

    public static List<Figure> Figures(ReadOnlySpan<byte> wkb)
    {
        var reader = new WkbReader { rest = wkb };
        var figures = new List<Figure>(1);
        reader.Read(figures);
        return figures;
    }

    private void Read(List<Figure> figures)
    {
        Next<byte>();
        var (shape, dimensions) = GeometryCodes.FromIso(Next<int>());
        if (shape is Shape.Point or Shape.LineString or Shape.Polygon or Triangle)
        {
            figures.Add(ReadFigure(shape == Triangle ? Shape.Polygon : shape, dimensions));
            return;
        }

        for (int members = Next<int>(); members > 0; members--)
            Read(figures);
    }

    private Figure ReadFigure(Shape shape, Dimensions dimensions)
    {
        int parts = shape == Shape.Polygon ? Next<int>() : 1;
        var points = new MapPoint[parts][];
        double[][]? z = dimensions.HasFlag(Dimensions.Z) ? new double[parts][] : null;
        double[][]? m = dimensions.HasFlag(Dimensions.M) ? new double[parts][] : null;
        for (int part = 0; part < parts; part++)
        {
            int count = shape == Shape.Point ? 1 : Next<int>();
            points[part] = new MapPoint[count];
            z?[part] = new double[count];
            m?[part] = new double[count];
            ReadPoints(points[part], z?[part], m?[part]);
        }

        return new(shape, points) { Z = z, M = m };
    }

    [MethodImpl(Compile.Hot)]
    private void ReadPoints(MapPoint[] points, double[]? z, double[]? m)
    {
        for (int place = 0; place < points.Length; place++)
        {
            points[place] = Next<MapPoint>();
            if (z is not null)
                z[place] = Next<double>();
            if (m is not null)
                m[place] = Next<double>();
        }
    }

    [MethodImpl(Compile.Inline)]
    private T Next<T>()
        where T : unmanaged
    {
        T value = MemoryMarshal.Read<T>(rest);
        rest = rest[Unsafe.SizeOf<T>()..];
        return value;
    }
}
