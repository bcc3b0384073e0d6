namespace Drainage.IO.Features;

/// <summary>A layer to write, in any format. Features are made as they are written.</summary>
internal sealed record VectorLayer(string Name, Shape Shape, Field[] Fields, IEnumerable<Feature> Features)
{
    public Dimensions Dimensions { get; init; }

    public VectorLayer WithText(Func<string, string> change) =>
        this with { Features = Features.Select(feature => feature.WithText(change)) };
}
