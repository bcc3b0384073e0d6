using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class FillSpillTests
{
    private static readonly Gen<double> Rains = Gen.Double[0, 3.7].Select(power => Math.Pow(10, power));

    private static readonly Gen<(Surface, Rainfall)> Storms = Gen.Select(Random(60, sinks: true), Rains, Gen.Int)
        .Select((surface, rain, seed) => (surface, seed % 2 == 0 ? rain : Uneven(surface, rain, seed)));

    /// <summary>Rain in patches, and a few inflows.</summary>
    internal static Rainfall Uneven(Surface surface, double rain, int seed)
    {
        var random = new Random(seed);
        float[] map =
            [.. surface.Heights.Select((_, cell) => cell / 7 % 3 == 0 ? 0 : (float)rain * random.NextSingle())];
        int[] points = random.GetItems([.. surface.Cells()], 3);
        return new(surface, even: 0, map, [.. points.Select(cell => new Inflow(cell, rain * (1 + random.Next(200))))]);
    }

    [Fact]
    public void WaterIsConserved() => ForAll(Storms, storm =>
    {
        var (surface, rain) = storm;
        var water = new FillSpill(surface, rain, Threaded);
        double put = Litres(surface.Cells(), rain.On)
            + rain.Inflows.Sum(inflow => Litres([inflow.Cell], _ => inflow.Millimetres));
        double stands = Litres(surface.Cells(), water.DepthAt);
        double left = Litres(surface.Cells().Where(surface.IsOutlet), cell => water.Passed[cell]);

        Assert.Equal(1, (stands + left) / put, 1e-6);
        Assert.Equal(100 * stands / put, water.StoredPercent, 1e-6);

        double Litres(IEnumerable<int> cells, Func<int, double> millimetres) =>
            cells.Sum(cell => millimetres(cell) * surface.Grid.SpacingAt(cell).SquareMetres);
    }, 300);

    [Fact]
    public void MoreRainNeverLowersALevel() => ForAll(Gen.Select(Random(60, sinks: true), Rains, Rains), given =>
    {
        var (surface, rain, more) = given;
        FillSpill before = new(surface, rain, Threaded), after = new(surface, rain + more, Threaded);
        Assert.All(surface.Cells(), cell => Assert.True(after.DepthAt(cell) >= before.DepthAt(cell) - 1e-6));
    }, 200);

    [Fact]
    public void EndlessRainGivesTheFill() => ForAll(Random(60, sinks: true), surface =>
    {
        var water = new FillSpill(surface, 1e8, Threaded);
        float[] filled = Plain.Fill(surface);
        Assert.Empty(water.Ends);
        Assert.All(surface.Cells(), cell => Assert.Equal(filled[cell], Level(surface, water, cell), 1e-9));
    }, 200);

    [Fact]
    public void NoPoolStandsAboveANeighbour() => ForAll(Storms, storm =>
    {
        var (surface, rain) = storm;
        var water = new FillSpill(surface, rain, Threaded);
        foreach (int cell in surface.Cells().Where(cell => water.DepthAt(cell) > 0))
        {
            Assert.False(surface.IsOutlet(cell));
            double lowest = surface.Around(cell).Min(neighbour => Level(surface, water, neighbour));
            Assert.True(lowest >= Level(surface, water, cell) - 1e-9);
        }
    }, 300);

    /// <summary>
    /// A walled ditch whose depressions each spill down it, over a crest that is sharp on its far side.
    /// </summary>
    [Fact]
    public void ItAgreesWithThePublishedRuleRunUntilNothingMoves() => ForAll(Gen.Int, seed =>
    {
        var random = new Random(seed);
        double[] depths = [.. Enumerable.Range(0, 6).Select(_ => 0.1 + 2 * random.NextDouble())];
        Surface ditch = Of(48, 7, (row, column) =>
        {
            double depth = column % 8 == 0 ? -1 : depths[column / 8] * Math.Sin(Math.PI * (column % 8) / 7);
            return 100 - 5 * (column / 8) - depth + 12 * Math.Abs(row - 3);
        });
        double rain = 20 + random.Next(200);

        FloodResult settled = Flood.Run(ditch.AsDem(), new(FloodMethod.Published, rain, 1, StopPercent: 0), Threaded);
        FloodResult direct = Flood.Run(ditch.AsDem(), new(FloodMethod.FillSpill, rain, 1), Threaded);

        Assert.Equal(settled.StoredPercent, direct.StoredPercent, 1.0);
        Assert.All(ditch.Cells(), cell => Assert.Equal(settled.Depth.ValueAt(cell), direct.Depth.ValueAt(cell), 10.0));
    }, 20);

    [Fact]
    public void ItsPoolsHoldAllThatStands() => ForAll(Storms, storm =>
    {
        var (surface, rain) = storm;
        FloodResult flood = Flood.Run(surface.AsDem(), new(FloodMethod.FillSpill, rain, null), Threaded);
        StreamNetwork network = MissingSteps.ToNetwork(flood, new(10), Threaded);
        Assert.Equal(
            surface.Cells().Where(cell => flood.Depth.ValueAt(cell) > 0),
            Waters.CellsOf(network, WaterKind.Depression).Order());
        foreach (WaterBody pool in network.WaterBodies)
        {
            HashSet<int> cells = Waters.CellsOf(pool);
            double litres = cells.Sum(cell => flood.Depth.ValueAt(cell) * surface.Grid.SpacingAt(cell).SquareMetres);
            Assert.Equal(1, pool.VolumeM3!.Value * 1000 / litres, 1e-9);
            Assert.Equal(cells.Max(flood.Depth.ValueAt) / 1000, pool.DepthM);
        }
    }, 40);

    [Fact]
    public void ADeepChainOfDepressionsNeedsNoRecursion()
    {
        // Each tooth of the comb is higher than the last, so the depressions nest 100,000 deep.
        Surface comb = Of(200_001, 3, (row, column) =>
            row != 1 || column is 0 or 200_000 ? 900 : column % 2 * (1 + column / 1024.0));
        Assert.Equal(900_000, new FillSpill(comb, 1e7, Threaded).DepthAt(comb.Grid.Cell(1, 2)), 1e-3);
    }

    [Fact]
    public void AnyWidthAndThreadCountGiveTheSameBits()
    {
        Surface surface = Rough(700, 450, seed: 11);
        var expected = new FillSpill(surface, 300, new() { Threads = 1, Width = VectorWidth.Scalar });
        Assert.All(Widths, width =>
        {
            var water = new FillSpill(surface, 300, new() { Threads = 4, Width = width });
            Assert.Equal(expected.Passed, water.Passed);
            Assert.Equal(surface.Cells().Select(expected.DepthAt), surface.Cells().Select(water.DepthAt));
        });
    }

    private static double Level(Surface surface, FillSpill water, int cell) =>
        surface.Heights[cell] + water.DepthAt(cell) / 1000;
}
