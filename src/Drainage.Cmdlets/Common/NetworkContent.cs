namespace Drainage.Cmdlets;

/// <summary>Makes a network's layers, with what Add-Member put on the objects that the user has had in hand.</summary>
internal sealed class NetworkContent(IReadOnlyList<StreamSegment> heldSegments, IReadOnlyList<WaterBody> heldWater)
{
    private readonly AddedProperties<StreamSegment> onSegments = new(heldSegments);
    private readonly AddedProperties<WaterBody> onWater = new(heldWater);

    public VectorLayer[] LayersOf(StreamNetwork network, Work work)
    {
        VectorLayer[] layers = Layers.Of(network);
        if (heldSegments.Count > 0)
            layers[0] = Streams(network.Segments, work);
        if (heldWater.Count > 0)
            layers[1] = Water(network.WaterBodies, work);
        return layers;
    }

    /// <summary>A kind of which nothing was chosen has no layer.</summary>
    public VectorLayer[] LayersOf(StreamSegment[] segments, WaterBody[] water, Work work)
    {
        VectorLayer?[] layers =
            [segments.Length > 0 ? Streams(segments, work) : null, water.Length > 0 ? Water(water, work) : null];
        return [.. layers.OfType<VectorLayer>()];
    }

    public VectorLayer Streams(IReadOnlyList<StreamSegment> segments, Work work) =>
        onSegments.AddTo(Layers.Of(segments), segments, work);

    private VectorLayer Water(IReadOnlyList<WaterBody> bodies, Work work) =>
        onWater.AddTo(Layers.Of(bodies, bodies[0].Network), bodies, work);
}
