using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class FlatSolverTests
{
    private const double Leak = 1.0 / 1024;

    [Theory]
    [InlineData(90, 110, false)]
    [InlineData(300, 6, true)]
    public void TheResidualIsWithinTheTolerance(int rows, int columns, bool isDirect) => ForAll(Gen.Int, seed =>
    {
        var random = new Random(seed);
        Corner[] places =
        [
            .. Enumerable.Range(0, rows * columns)
                .Where(_ => random.Next(6) > 0)
                .Select(index => new Corner(index / columns, index % columns)),
        ];
        var pairs = new List<(int A, int B)>();
        FlatMatrix matrix = Connect(places, pairs);
        double[] inflow = [.. places.Select(_ => random.NextDouble())];

        var (potential, isSettled) = MultigridSolver.Solve(matrix, [.. inflow], 200, Threaded);

        double[] outflow = [.. potential.Select(value => value * Leak)];
        foreach (var (a, b) in pairs)
        {
            outflow[a] += potential[a] - potential[b];
            outflow[b] += potential[b] - potential[a];
        }

        double residual = inflow.Zip(outflow, (a, b) => Math.Abs(a - b)).Sum() / inflow.Sum();
        Assert.Equal(isDirect, SkylineSolver.TryFactor(matrix) is not null);
        Assert.True(isSettled);
        Assert.InRange(residual, 0, isDirect ? 1e-9 : MultigridSolver.Tolerance);
    }, 5);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(200, 0)]
    public void AFlatThatDoesNotSettleDrawsAWarningAndStillDrains(int iterations, int expected)
    {
        Surface lake = Of(120, 90, (row, column) => row is 0 or 89 || column == 0 ? 9 : 1);
        var settings = new FloodSettings(FloodMethod.Adaptive, 10, 1, MaxIterations: 0)
        {
            SolverIterations = iterations,
        };
        var warnings = new List<string>();

        FloodResult flood = Flood.Run(lake.AsDem(), settings, Threaded with { Warn = warnings.Add });

        Assert.Equal(expected, warnings.Count(warning => warning.Contains("did not settle")));
        Assert.Equal(100, flood.OutflowPercent);
    }

    /// <summary>Every cell leaks a little, and is joined to each neighbour with a weight of 1.</summary>
    private static FlatMatrix Connect(Corner[] places, List<(int A, int B)> pairs)
    {
        var index = places.Index().ToDictionary(place => place.Item, place => place.Index);
        var matrix = new FlatMatrix(places.Length);
        places.CopyTo(matrix.Places, 0);
        foreach (var (cell, (row, column)) in places.Index())
        {
            matrix.Diagonal[cell] += Leak;
            for (int direction = Direction.West; direction < Direction.Count; direction++)
            {
                var place = new Corner(row + Direction.RowStep[direction], column + Direction.ColumnStep[direction]);
                if (!index.TryGetValue(place, out int other))
                    continue;
                matrix.Connect(cell, direction, other, 1);
                matrix.Diagonal[cell]++;
                matrix.Diagonal[other]++;
                pairs.Add((cell, other));
            }
        }

        return matrix;
    }
}
