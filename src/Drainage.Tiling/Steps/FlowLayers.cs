using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>A layer of flow directions, with the layers in which <see cref="LinkSteps"/> carries their flow.</summary>
internal sealed record FlowLayers(CellLayer<byte> Directions)
{
    public RimLayer<RimLink> Links { get; } = new($"{Directions.Name}-links");

    public RimLayer<RimFlow> Totals { get; } = new($"{Directions.Name}-totals");

    /// <summary>The layers that <see cref="LinkSteps.FlowIn"/> reads.</summary>
    public WorkLayer[] ToAccumulate => [Directions, Totals];
}
