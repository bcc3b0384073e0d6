namespace Drainage.IO.Features;

/// <summary>Numbered as in WKB and in GDAL.</summary>
internal enum Shape
{
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPolygon = 6,
    None = 100,
}

internal enum FieldType
{
    Boolean,
    Integer,
    Count,
    Real,
    Text,
}

internal sealed record Field(string Name, FieldType Type);

/// <summary>One value for each field, null where there is none.</summary>
internal readonly record struct Feature(byte[]? Wkb, object?[] Values);

/// <summary>A layer to write, in any format. Features are made as they are written.</summary>
internal sealed record VectorLayer(string Name, Shape Shape, Field[] Fields, IEnumerable<Feature> Features)
{
    public VectorLayer WithText(Func<string, string> change) =>
        this with { Features = Features.Select(feature => feature with { Values = Array.ConvertAll(feature.Values, value => value is string text ? change(text) : value) }) };
}
