using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class CarveTests
{
    private static readonly Gen<CarveSettings> Settings = Gen.Select(Gen.Bool, Gen.Bool, Gen.Int[0, 6], Gen.Int[0, 6], (flats, mean, depth, length) =>
        new CarveSettings(flats, mean, depth > 2 ? double.PositiveInfinity : depth, length > 2 ? double.PositiveInfinity : 50 * length));

    [Fact]
    public void EveryInnerCellGetsAStrictlyLowerNeighbour() => ForAll(Gen.Select(Random(sinks: true), Settings), given =>
    {
        var (surface, settings) = given;
        Surface carved = PfsCarve.Carve(surface, settings, Threaded);
        Assert.Equal(surface.Cells(), carved.Cells());
        Assert.All(carved.Cells().Where(cell => !carved.IsOutlet(cell)), cell => Assert.Contains(carved.Around(cell), next => carved.Heights[next] < carved.Heights[cell]));
        Assert.All(surface.Sinks, sink => Assert.Equal(surface.Heights[sink], carved.Heights[sink]));
        Assert.All(surface.Cells(), cell => Assert.True(surface.Heights[cell] - carved.Heights[cell] <= settings.MaxDepth + 0.02));
    }, 400);

    [Fact]
    public void TheSearchRaisesNothing() => ForAll(Random(), surface =>
    {
        Surface carved = PfsCarve.Carve(surface, new(SkipMean: true), Threaded);
        Assert.All(surface.Cells(), cell => Assert.True(carved.Heights[cell] <= surface.Heights[cell]));
    });

    [Fact]
    public void RungsAreDistinctFloatsInOrder() => ForAll(Gen.OneOf(Gen.Float[-9000, 9000], Gen.Float[-129, -127], Gen.Float[127, 129], Gen.Float[-0.001f, 0.001f]), height =>
    {
        int rung = Rungs.Of(height);
        Assert.True(Rungs.Height(rung - 1) < Rungs.Height(rung) && Rungs.Height(rung) <= height && height < Rungs.Height(rung + 1));
        Assert.Equal(rung, Rungs.Of(Rungs.Height(rung)));
    }, 2000);
}
