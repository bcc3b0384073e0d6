using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class FlatSolverTests
{
    /// <summary>Level ground with islands, gaps in its bank, and cells up to three times as long as wide.</summary>
    private static readonly Gen<Surface> Plains = Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        var grid = new Grid(5 + random.Next(130), 5 + random.Next(90), new(0, 0, 10, 10 + random.Next(20)), null);
        double islands = 0.4 * random.NextDouble();
        Window inner = grid.Bounds.Grow(-1);
        return On(grid, (row, column) => random.NextDouble() < (inner.Contains(row, column) ? islands : 0.98) ? 9 : 1);
    });

    [Theory]
    [InlineData(true, 1e-2)] // φ is in single precision, and thousands of times its differences.
    [InlineData(false, 2 * MultigridSolver.Tolerance)]
    public void TheResidualIsSmall(bool isDirect, double most) => ForAll(Plains, plain =>
    {
        var surface = new RoutedSurface(plain, edgesAreOutlets: true);
        Surface filled = surface.Filled(Threaded);
        var (graph, flats) = surface.Descent(Threaded);
        var weights = FlatWeights.Of(plain.Grid.Spacing(0));
        long[] inflow = [.. Enumerable.Range(0, plain.Grid.Length).Select(cell => 1000L + cell * 7919 % 1000)];
        long[] water = [.. inflow];
        var direct = new DirectSolver();
        for (int index = 0; index < flats.Count; index++)
        {
            var flat = new Flat(filled, graph.Directions, flats[index], weights, water);
            if (isDirect)
                direct.Solve(flat);
            else
                Assert.True(MultigridSolver.Solve(flat, 200, Threaded));

            int[] cells = flats.Cells(index);
            double residual = cells.Sum(cell => Math.Abs(inflow[cell] - Outflow(cell)));
            Assert.InRange(residual / cells.Sum(cell => inflow[cell]), 0, most);
        }

        double Potential(int cell) =>
            graph.Directions[cell] == Direction.Undecided ? BitConverter.Int64BitsToDouble(water[cell]) : 0;

        double Outflow(int cell) => plain.Around(cell).Index()
            .Where(next => filled.Heights[next.Item] == filled.Heights[cell])
            .Sum(next => weights.Towards(next.Index) * (Potential(cell) - Potential(next.Item)));
    }, 20);

    [Fact]
    public void ALakeThatThreadsShareHasTheSameBitsOnOne()
    {
        Dem lake = Of(700, 600, (row, column) => row is 0 or 599 || row * column % 97 == 1 ? 9 : 1).AsDem();
        var settings = new FloodSettings(FloodMethod.Adaptive, 10, 1, MaxIterations: 0);
        float[] alone = Flood.Run(lake, settings, new() { Threads = 1 }).Passed;
        Assert.Equal(alone, Flood.Run(lake, settings, Threaded).Passed);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(200, 0)]
    public void AFlatThatDoesNotSettleDrawsAWarningAndStillDrains(int iterations, int expected)
    {
        Surface lake = Of(160, 90, (row, column) => row is 0 or 89 || column == 0 ? 9 : 1);
        var settings = new FloodSettings(FloodMethod.Adaptive, 10, 1, MaxIterations: 0)
        {
            SolverIterations = iterations,
        };
        var warnings = new List<string>();

        FloodResult flood = Flood.Run(lake.AsDem(), settings, Threaded with { Warn = warnings.Add });

        Assert.Equal(expected, warnings.Count(warning => warning.Contains("did not settle")));
        Assert.Equal(100, flood.OutflowPercent);
    }
}
