using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class CarveTests
{
    private static readonly Gen<double> Depths = Limits(unit: 1);
    private static readonly Gen<double> Lengths = Limits(unit: 50);

    private static readonly Gen<CarveSettings> Settings = Gen.Select(
        Gen.Bool, Gen.Bool, Depths, Lengths,
        (skipFlats, skipMean, depth, length) => new CarveSettings(skipFlats, skipMean, depth, length));

    /// <summary>
    /// Any height on Earth, and more of those where the size of the epsilon step changes or the sign does.
    /// </summary>
    private static readonly Gen<float> Heights =
        Gen.OneOf(Gen.Float[-9000, 9000], Gen.Float[-129, -127], Gen.Float[127, 129], Gen.Float[-0.001f, 0.001f]);

    [Fact]
    public void EveryInnerCellGetsALowerNeighbour() => ForAll(Gen.Select(Random(sinks: true), Settings), given =>
    {
        var (surface, settings) = given;
        Surface carved = PfsCarve.Carve(surface, settings, Threaded);
        float[] before = surface.Heights;
        float[] after = carved.Heights;
        IEnumerable<int> inner = carved.Cells().Where(cell => !carved.IsOutlet(cell));

        Assert.Equal(surface.Cells(), carved.Cells());
        Assert.All(inner, cell => Assert.Contains(carved.Around(cell), next => after[next] < after[cell]));
        Assert.All(surface.Sinks, sink => Assert.Equal(before[sink], after[sink]));
        Assert.All(surface.Cells(), cell => Assert.True(before[cell] - after[cell] <= settings.MaxDepth + 0.02));
    }, 400);

    [Fact]
    public void TheSearchRaisesNothing() => ForAll(Random(), surface =>
    {
        Surface carved = PfsCarve.Carve(surface, new(SkipMean: true), Threaded);
        Assert.All(surface.Cells(), cell => Assert.True(carved.Heights[cell] <= surface.Heights[cell]));
    });

    [Fact]
    public void EpsilonStepsAreDistinctFloatsInOrder() => ForAll(Heights, height =>
    {
        int step = EpsilonGradient.Of(height);
        Assert.True(EpsilonGradient.Height(step - 1) < EpsilonGradient.Height(step));
        Assert.True(EpsilonGradient.Height(step) <= height);
        Assert.True(height < EpsilonGradient.Height(step + 1));
        Assert.Equal(step, EpsilonGradient.Of(EpsilonGradient.Height(step)));
    }, 2000);

    /// <summary>0, 1 or 2 units, or more often no limit.</summary>
    private static Gen<double> Limits(int unit) =>
        Gen.Int[0, 6].Select(units => units > 2 ? double.PositiveInfinity : units * unit);
}
