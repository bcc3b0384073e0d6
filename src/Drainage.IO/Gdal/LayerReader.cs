using Drainage.IO.Features;

namespace Drainage.IO.Gdal;

/// <summary>One layer of an open vector dataset, which owns it.</summary>
internal readonly struct LayerReader(Dataset owner, int index)
{
    private readonly nint layer = Native.GDALDatasetGetLayer(owner, index);

    public string Name => Native.Text(Native.OGR_L_GetName(layer))!;

    public static LayerReader[] All(Dataset dataset)
    {
        int count = Native.GDALDatasetGetLayerCount(dataset);
        return [.. Enumerable.Range(0, count).Select(index => new LayerReader(dataset, index))];
    }

    /// <summary>False where the layer says that it holds none of these shapes.</summary>
    public bool MayHold(Shape[] shapes) => (Shape)Native.OGR_GT_Flatten(Native.OGR_L_GetGeomType(layer)) switch
    {
        Shape.Point or Shape.MultiPoint => shapes.Contains(Shape.Point),
        Shape.LineString or Shape.MultiLineString => shapes.Contains(Shape.LineString),
        Shape.Polygon or Shape.MultiPolygon => shapes.Contains(Shape.Polygon),
        Shape.None => false,
        _ => true,
    };

    public CoordinateSystem? ReadCrs()
    {
        using var scope = new GdalScope();
        using var reference = SpatialReference.Copy(Native.OGR_L_GetSpatialRef(layer));
        if (reference is null)
            return null;

        // A GeoPackage cannot leave its CRS out, so it names one of two placeholders.
        CoordinateSystem crs = reference.Describe();
        return crs.Name.StartsWith("Undefined", StringComparison.OrdinalIgnoreCase) ? null : crs;
    }

    /// <param name="withColumns">Whether each figure keeps the fields of its feature.</param>
    public List<Figure> ReadFigures(bool withColumns, Work work)
    {
        using var scope = new GdalScope();
        FieldReader[] fields = withColumns ? Fields() : [];
        var figures = new List<Figure>();
        foreach (var (place, feature) in Features(work).Index())
            AddFigures(figures, feature, place, Array.ConvertAll(fields, field => field.Read(feature)));
        scope.Check();
        return figures;
    }

    /// <summary>The fields of each feature, as text.</summary>
    public List<string[]> ReadRows(Work work)
    {
        using var scope = new GdalScope();
        FieldReader[] fields = Fields();
        var rows = new List<string[]>();
        foreach (nint feature in Features(work))
            rows.Add(Array.ConvertAll(fields, field => field.Read(feature).Text));
        scope.Check();
        return rows;
    }

    /// <summary>Each feature lasts until the next is asked for.</summary>
    private IEnumerable<nint> Features(Work work)
    {
        while (true)
        {
            work.ThrowIfStopped();
            nint feature = Native.OGR_L_GetNextFeature(layer);
            if (feature == 0)
                yield break;
            try
            {
                yield return feature;
            }
            finally
            {
                Native.OGR_F_Destroy(feature);
            }
        }
    }

    private FieldReader[] Fields()
    {
        nint definition = Native.OGR_L_GetLayerDefn(layer);
        int count = Native.OGR_FD_GetFieldCount(definition);
        return [.. Enumerable.Range(0, count).Select(place => new FieldReader(definition, place))];
    }

    /// <summary>Adds the points, lines and polygons of a feature, with any curves as straight pieces.</summary>
    private static void AddFigures(List<Figure> figures, nint feature, int place, UserColumn[] columns)
    {
        nint geometry = Native.OGR_F_GetGeometryRef(feature);
        if (geometry == 0)
            return;
        nint linear = Native.OGR_G_GetLinearGeometry(geometry, 0, 0);
        if (linear == 0)
            return;

        figures.AddRange(Split(linear).Select(figure => figure with { Columns = columns, Feature = place }));
        Native.OGR_G_DestroyGeometry(linear);
    }

    private static IEnumerable<Figure> Split(nint geometry)
    {
        var shape = (Shape)Native.OGR_GT_Flatten(Native.OGR_G_GetGeometryType(geometry));
        return shape switch
        {
            Shape.Point or Shape.LineString => [new(shape, [Points(geometry)])],
            Shape.Polygon => [new(shape, [.. Members(geometry).Select(Points)])],
            _ => Members(geometry).SelectMany(Split),
        };
    }

    private static IEnumerable<nint> Members(nint geometry)
    {
        int count = Native.OGR_G_GetGeometryCount(geometry);
        return Enumerable.Range(0, count).Select(member => Native.OGR_G_GetGeometryRef(geometry, member));
    }

    private static MapPoint[] Points(nint geometry)
    {
        var points = new MapPoint[Native.OGR_G_GetPointCount(geometry)];
        for (int point = 0; point < points.Length; point++)
            points[point] = new(Native.OGR_G_GetX(geometry, point), Native.OGR_G_GetY(geometry, point));
        return points;
    }
}
