using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class FloodTests
{
    [Fact]
    public void AdaptiveDrainsAllTheRain() => ForAll(Gen.Select(Random(80, sinks: true), Gen.Int[0, 40]), given =>
    {
        var (surface, sweeps) = given;
        FloodResult flood = Flood.Run(surface.AsDem(), new(FloodMethod.Adaptive, 10, 2000, MaxIterations: sweeps), Threaded);
        Assert.Equal(1, surface.Cells().Where(surface.IsOutlet).Sum(cell => (double)flood.Passed[cell]) / (10 * surface.Cells().Count()), 1e-6);
        Assert.All(surface.Cells(), cell => Assert.True(flood.Passed[cell] >= 9.9));
    });

    [Theory]
    [InlineData(FloodMethod.Adaptive)]
    [InlineData(FloodMethod.Published)]
    public void TheResultIsTheSameSevenThousandMetresHigher(FloodMethod method) => ForAll(Random(), surface =>
    {
        Surface low = surface with { Heights = [.. surface.Heights.Select(height => MathF.Round(height * 8) / 8)] };
        Surface high = low with { Heights = [.. low.Heights.Select(height => height + 7000)] };
        var settings = new FloodSettings(method, 50, 2000);
        Assert.Equal(Flood.Run(low.AsDem(), settings, Threaded).Passed, Flood.Run(high.AsDem(), settings, Threaded).Passed);
    }, 30);

    [Fact]
    public void AdaptiveGivesTheSameBitsOnAnyWidthAndThreadCount()
    {
        Dem dem = Rough(700, 450, seed: 11).AsDem();
        var settings = new FloodSettings(FloodMethod.Adaptive, 10, 2000, MaxIterations: 20);
        float[] expected = Flood.Run(dem, settings, new() { Threads = 1, Width = VectorWidth.Scalar }).Passed;
        Assert.All(Widths, width => Assert.Equal(expected, Flood.Run(dem, settings, new() { Threads = 4, Width = width }).Passed));
    }

    [Theory]
    [InlineData(FloodMethod.Adaptive)]
    [InlineData(FloodMethod.Published)]
    public void AWalledFlatFillsAndSpillsThroughItsLowerGap(FloodMethod method)
    {
        // The paper's Figure 4: a floor at 1 m, a wall at 9 m, and gaps at 4 m (west) and 2 m (east).
        Surface walled = Of(11, 9, (row, column) => row is > 0 and < 8 && column is > 0 and < 10 ? 1 : row != 4 ? 9 : column == 0 ? 4 : 2);
        FloodResult flood = Flood.Run(walled.AsDem(), new(method, 1500, 1, StopPercent: 0), Threaded);
        Assert.Equal(1000, flood.Depth[4, 5], 5.0);
        Assert.Equal(1500, flood.Accumulation[4, 0], 1.0);
        Assert.InRange(flood.Accumulation[4, 10], 1500 + 63 * 495, method == FloodMethod.Adaptive ? 1500 * 64 + 1 : 1500 + 63 * 501);
    }

    [Fact]
    public void FlowDividesEvenlyAroundAnIsland()
    {
        // A walled lake with an island and one gap. The flow through each column is known: all the rain behind it.
        Surface lake = Of(120, 90, (row, column) => row is 0 or 89 || column == 0 || (column == 119 && row != 45) || (row is > 35 and < 55 && column is > 50 and < 70) ? 9 : 1);
        FloodResult solved = Flood.Run(lake.AsDem(), new(FloodMethod.Adaptive, 10, 1, MaxIterations: 0), Threaded);
        Assert.Equal(1, solved.Accumulation[20, 60] / solved.Accumulation[70, 60], 0.05);
        Assert.InRange(Enumerable.Range(1, 88).Sum(row => solved.Accumulation[row, 100]) / (88 * 100 * 10), 1, 2);
    }

    [Fact]
    public void MultigridSolvesTheLaplacian() => ForAll(Gen.Int, seed =>
    {
        var random = new Random(seed);
        (int Row, int Column)[] places = [.. Enumerable.Range(0, 90 * 110).Select(index => (index / 110, index % 110)).Where(_ => random.Next(6) > 0)];
        var index = places.Index().ToDictionary(place => place.Item, place => place.Index);
        var matrix = new FlatMatrix(places.Length);
        places.CopyTo(matrix.Places, 0);
        var pairs = new List<(int A, int B)>();
        foreach (var (cell, (row, column)) in places.Index())
        {
            matrix.Diagonal[cell] += 1.0 / 1024;
            for (int direction = Direction.West; direction < Direction.Count; direction++)
            {
                if (!index.TryGetValue((row + Direction.RowStep[direction], column + Direction.ColumnStep[direction]), out int other))
                    continue;
                matrix.Connect(cell, direction, other, 1);
                (matrix.Diagonal[cell], matrix.Diagonal[other]) = (matrix.Diagonal[cell] + 1, matrix.Diagonal[other] + 1);
                pairs.Add((cell, other));
            }
        }

        double[] inflow = [.. places.Select(_ => random.NextDouble())], potential = MultigridSolver.Solve(matrix, [.. inflow], Threaded);
        double[] outflow = [.. potential.Select(value => value / 1024)];
        foreach (var (a, b) in pairs)
            (outflow[a], outflow[b]) = (outflow[a] + potential[a] - potential[b], outflow[b] + potential[b] - potential[a]);
        Assert.Null(SkylineSolver.TryFactor(matrix));
        Assert.InRange(inflow.Zip(outflow, (a, b) => Math.Abs(a - b)).Sum() / inflow.Sum(), 0, 1e-3);
    }, 5);
}
