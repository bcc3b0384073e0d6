namespace Drainage.Cmdlets;

/// <summary>Makes a network's layers, with what Add-Member put on the objects that the user has had in hand.</summary>
internal sealed class NetworkContent(IReadOnlyList<StreamSegment> heldSegments, IReadOnlyList<WaterBody> heldWater)
{
    private readonly AddedProperties<StreamSegment> onSegments = new(heldSegments)
    {
        Known = FileColumns.FieldsOf<StreamSegment>(heldSegments is [var first, ..] ? first.Network.Graph.Columns : []),
    };

    private readonly AddedProperties<WaterBody> onWater = new(heldWater)
    {
        Known = FileColumns.FieldsOf<WaterBody>(heldWater is [var first, ..] ? first.Network.Water!.Columns : []),
    };

    /// <summary>Objects that the user has had carry the columns of their file as properties, perhaps changed.</summary>
    public VectorLayer[] LayersOf(StreamNetwork network, Work work)
    {
        VectorLayer[] layers = Layers.Of(network);
        layers[0] = heldSegments.Count > 0
            ? Streams(network.Segments, work)
            : FileColumns.AddTo(layers[0], network.Graph.Columns, work);
        if (network.Water is not null)
        {
            layers[1] = heldWater.Count > 0
                ? Water(network.WaterBodies, work)
                : FileColumns.AddTo(layers[1], network.Water.Columns, work);
        }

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
