using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class RoutedSurfaceTests
{
    [Fact]
    public void AFloodsNetworkIsDrawnOnWhatTheFloodMade()
    {
        FloodResult flood = Flood.Run(Rough(60, 50, seed: 11).AsDem(), new(FloodMethod.Adaptive, 10, 200), Threaded);

        // A part that had to be made now would see the cancellation.
        Work stopped = Threaded with { Cancellation = new(canceled: true) };
        Surface filled = flood.Routed.Filled(stopped);
        byte[] directions = flood.Routed.Descent(stopped).Graph.Directions;

        Assert.NotEmpty(MissingSteps.ToNetwork(flood, new(10), Threaded).Segments);

        Assert.Same(directions, flood.Routed.Graph(stopped).Directions);
        Assert.Same(filled, flood.Routed.Filled(stopped));
        Assert.NotEmpty(flood.Routed.Banks(stopped));
    }

    [Fact]
    public void AGraphThatWasCancelledIsMadeAgainWhole()
    {
        Surface ground = Rough(60, 50, seed: 11);
        var surface = new RoutedSurface(ground);
        surface.Descent(Threaded);
        Assert.Throws<OperationCanceledException>(() => surface.Graph(new() { Cancellation = new(canceled: true) }));
        Assert.Equal(FlowRouting.D8(ground, Threaded).Directions, surface.Graph(Threaded).Directions);
    }
}
