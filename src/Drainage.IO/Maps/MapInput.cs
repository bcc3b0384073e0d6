namespace Drainage.IO.Maps;

/// <summary>One thing to put on a map: a product, or a segment or water body chosen from a network.</summary>
internal sealed record MapInput(Product Product, StreamSegment? Segment = null, WaterBody? Water = null)
{
    public bool IsWhole => Segment is null && Water is null;

    public static MapInput Of(StreamSegment segment) => new(segment.Network, Segment: segment);

    public static MapInput Of(WaterBody water) => new(water.Network, Water: water);
}
