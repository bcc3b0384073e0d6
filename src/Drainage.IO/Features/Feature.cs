namespace Drainage.IO.Features;

/// <summary>One value for each field, null where there is none.</summary>
internal readonly record struct Feature(byte[]? Wkb, object?[] Values)
{
    public Feature WithText(Func<string, string> change) =>
        this with { Values = Array.ConvertAll(Values, value => value is string text ? change(text) : value) };
}
