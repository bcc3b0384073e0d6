using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class FlatRouterTests
{
    [Fact]
    public void FlatsTakeThePlainLeastCostPath() => ForAll(Random(50, sinks: true), AssertCheapest);

    // This flat is wide enough to be swept. Walls that make its paths wind to and fro make the sweeps give up.
    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(150)]
    public void SoDoesAWideLake(int wallsApart) => AssertCheapest(Of(4200, 70, (row, column) =>
    {
        bool isWall = column % wallsApart == 0 && (column / wallsApart % 2 == 0 ? row > 3 : row < 66);
        bool isBank = row is 0 or 69 || column == 0 || (column == 4199 && row != 20);
        return isWall || isBank ? 9 : 1;
    }));

    [Fact]
    public void NeighboursAreTestedInTheOrderOfDirections() => ForAll(Random(12), surface =>
    {
        byte[] codes = [.. surface.Heights.Select(height => (byte)(float.IsNaN(height) ? 7 : (int)height & 1))];
        foreach (int cell in surface.Cells())
        {
            int stride = surface.Grid.Stride;
            float[] z = surface.Heights;
            Assert.Equal(Bits(next => z[next] == z[cell]), Neighbours.Holding(z, cell, stride, z[cell]));
            Assert.Equal(Bits(next => codes[next] == 1), Neighbours.Holding(codes, cell, stride, 1));

            int Bits(Func<int, bool> holds) =>
                surface.Around(cell).Select((next, bit) => holds(next) ? 1 << bit : 0).Sum();
        }
    });

    /// <summary>Offers each cell's path to its neighbours until no path improves.</summary>
    private static void AssertCheapest(Surface ground)
    {
        Grid grid = ground.Grid;
        float[] filled = DepressionFill.Fill(ground, Threaded).Heights;
        byte[] expected = SteepestDescent.Find(ground with { Heights = filled }, Threaded);
        var steps = new StepCosts(ground, BankDistance.Find(ground, Threaded));
        bool[] isFlat = Array.ConvertAll(expected, direction => direction == Direction.Undecided);
        long[] costs = Array.ConvertAll(isFlat, flat => flat ? long.MaxValue : 0);
        IEnumerable<int> outlets = ground.Cells().Where(cell => !isFlat[cell]);
        var pending = new PriorityQueue<int, long>(outlets.Select(cell => (cell, 0L)));
        while (pending.TryDequeue(out int from, out _))
        {
            for (int back = 0; back < Direction.Count; back++)
            {
                int cell = from + grid.Offsets[back];
                if (!isFlat[cell] || filled[cell] != filled[from])
                    continue;
                StepCosts.RowCosts row = steps.OfRow(grid.Row(cell));
                long cost = costs[from] + row.Step(steps.Resistance(cell, filled[cell], row), back);
                if ((cost, Direction.Opposite(back)).CompareTo((costs[cell], expected[cell])) >= 0)
                    continue;
                (costs[cell], expected[cell]) = (cost, Direction.Opposite(back));
                pending.Enqueue(cell, cost);
            }
        }

        Assert.Equal(expected, FlowRouting.D8(ground, Threaded).Directions);
    }
}
