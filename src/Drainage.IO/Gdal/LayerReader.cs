using Drainage.IO.Features;

namespace Drainage.IO.Gdal;

/// <summary>One layer of an open vector dataset, which owns it.</summary>
internal readonly struct LayerReader(Dataset owner, int index)
{
    private readonly nint layer = Native.GDALDatasetGetLayer(owner, index);

    public string Name => Native.Text(Native.OGR_L_GetName(layer))!;

    public static LayerReader[] All(Dataset dataset) => [.. Enumerable.Range(0, Native.GDALDatasetGetLayerCount(dataset)).Select(index => new LayerReader(dataset, index))];

    /// <summary>False where the layer says that it holds none of these shapes.</summary>
    public bool MayHold(Shape[] shapes)
    {
        int type = Native.OGR_GT_Flatten(Native.OGR_L_GetGeomType(layer));
        return type is >= 1 and <= 6 ? shapes.Contains((Shape)((type - 1) % 3 + 1)) : type != (int)Shape.None;
    }

    public CoordinateSystem? ReadCrs()
    {
        using var scope = new GdalScope();
        using var crs = SpatialReference.Copy(Native.OGR_L_GetSpatialRef(layer));

        // A GeoPackage cannot leave its CRS out, so it names one of two placeholders.
        return crs?.Describe() is { } found && !found.Name.StartsWith("Undefined", StringComparison.OrdinalIgnoreCase) ? found : null;
    }

    /// <param name="nameFields">The fields that may hold a feature's name, best first.</param>
    public List<Figure> ReadFigures(string[] nameFields, Work work)
    {
        using var scope = new GdalScope();
        nint definition = Native.OGR_L_GetLayerDefn(layer);
        int nameField = nameFields.Select(name => Native.OGR_FD_GetFieldIndex(definition, name)).FirstOrDefault(field => field >= 0, -1);
        var figures = new List<Figure>();
        for (nint feature; !work.Cancellation.IsCancellationRequested && (feature = Native.OGR_L_GetNextFeature(layer)) != 0; Native.OGR_F_Destroy(feature))
        {
            if (Native.OGR_F_GetGeometryRef(feature) is not 0 and var geometry && Native.OGR_G_GetLinearGeometry(geometry, 0, 0) is not 0 and var linear)
            {
                figures.AddRange(Split(linear, nameField < 0 ? null : Native.Text(Native.OGR_F_GetFieldAsString(feature, nameField))));
                Native.OGR_G_DestroyGeometry(linear);
            }
        }

        work.ThrowIfStopped();
        scope.Check();
        return figures;
    }

    private static IEnumerable<Figure> Split(nint geometry, string? name) => (Shape)Native.OGR_GT_Flatten(Native.OGR_G_GetGeometryType(geometry)) switch
    {
        (Shape.Point or Shape.LineString) and var shape => [new(shape, [Points(geometry)], name)],
        Shape.Polygon => [new(Shape.Polygon, [.. Members(geometry).Select(Points)], name)],
        _ => Members(geometry).SelectMany(member => Split(member, name)),
    };

    private static IEnumerable<nint> Members(nint geometry) =>
        Enumerable.Range(0, Native.OGR_G_GetGeometryCount(geometry)).Select(member => Native.OGR_G_GetGeometryRef(geometry, member));

    private static MapPoint[] Points(nint geometry) =>
        [.. Enumerable.Range(0, Native.OGR_G_GetPointCount(geometry)).Select(point => new MapPoint(Native.OGR_G_GetX(geometry, point), Native.OGR_G_GetY(geometry, point)))];
}
