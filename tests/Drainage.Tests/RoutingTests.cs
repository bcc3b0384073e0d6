using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>What every routing method promises.</summary>
public class RoutingTests
{
    public static TheoryData<string> Methods => [.. Enum.GetNames<FlowMethod>(), "Carve", "CoarseToFine"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryCellDrainsToAnEdgeOrSinkWithoutLoops(string method) => ForAll(Random(sinks: true), surface =>
    {
        FlowGraph graph = Route(surface, method, Threaded).Graph;
        Assert.All(surface.Cells(), cell => Assert.True(surface.IsOutlet(Plain.Path(graph, cell)[^1])));
        Assert.All(surface.Cells(), cell => Assert.True(surface.IsInside(graph.Receiver(cell))));
        Assert.All(surface.Sinks, sink => Assert.False(graph.HasReceiver(sink)));
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void OutflowEqualsRain(string method) => ForAll(Random(sinks: true), surface =>
    {
        FlowDirection flow = Route(surface, method, Threaded);
        var sums = new FlowAccumulation(flow, AccumulationUnit.Cells, null, false, Threaded);
        IEnumerable<int> outlets = surface.Cells().Where(cell => !flow.Graph.HasReceiver(cell));
        Assert.Equal(surface.Cells().Count(), outlets.Sum(sums.ValueAt), 1e-6);
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void TiesBreakTheSameWayOnAnyWidthAndThreadCount(string method)
    {
        Surface surface = Rough(510, 560, seed: 3);
        double[] expected = Areas(new() { Threads = 1, Width = VectorWidth.Scalar });
        Assert.All(Widths.Skip(1), width =>
        {
            double[] actual = Areas(new() { Threads = 4, Width = width });
            Assert.True(expected.AsSpan().SequenceEqual(actual));
        });

        double[] Areas(Work work)
        {
            FlowDirection flow = Route(surface, method, work);
            var areas = new FlowAccumulation(flow, AccumulationUnit.SquareKilometres, null, false, work);
            return [.. surface.Cells().Select(areas.ValueAt)];
        }
    }

    [Fact]
    public void SteepestDescentIsSteepestInTrueMetres() => ForAll(Random(), surface => Assert.All(Widths, width =>
    {
        byte[] directions = SteepestDescent.Find(surface, Threaded with { Width = width });
        Assert.All(surface.Cells(), cell =>
        {
            double steepest = Enumerable.Range(0, Direction.Count)
                .Select(direction => Plain.Slope(surface, cell, direction))
                .Append(0)
                .Max();
            if (steepest > 0)
                Assert.Equal(1, Plain.Slope(surface, cell, directions[cell]) / steepest, 1e-6);
            else
                Assert.Equal(surface.IsOutlet(cell) ? Direction.Outlet : Direction.Undecided, directions[cell]);
        });
    }), 40);

    [Fact]
    public void TheWindowMeanIsThePlainMean() => ForAll(Random(), surface => Assert.All(Widths, width =>
    {
        float[] means = WindowMean.Find(surface, Threaded with { Width = width });
        Assert.All(surface.Cells(), cell => Assert.Equal(Plain.WindowMean(surface, cell), means[cell], 0.01));
    }), 20);

    [Fact]
    public void CountsAreThePlainCountsAcrossBands()
    {
        Surface surface = Rough(4200, 70, seed: 5);
        FlowGraph graph = FlowRouting.D8(surface, Threaded);
        Assert.Equal(Plain.Counts(surface, graph), FlowSums.Cells(graph, Threaded));
    }

    [Fact]
    public void OneRiverOfSeventeenMillionCellsIsCountedExactly()
    {
        const int Side = 4200;
        var grid = new Grid(Side, Side, new(0, 0, 1, 1), null);
        var graph = new FlowGraph(grid, grid.Allocate(Direction.Outside));
        for (int row = 0; row < Side; row++)
        {
            bool eastward = row % 2 == 0;
            int lastCell = grid.Cell(row, eastward ? Side - 1 : 0);
            grid.RowOf(graph.Directions, row).Fill(eastward ? Direction.East : Direction.West);
            graph.Directions[lastCell] = Direction.South;
        }

        int source = grid.Cell(0, 0);
        int mouth = grid.Cell(Side - 1, 0);
        graph.Directions[mouth] = Direction.Outlet;

        int[] counts = FlowSums.Cells(graph, Threaded);
        Assert.Equal(Side * Side, counts[mouth]);
        Assert.Equal(Side * Side - 1, counts[mouth + 1]);

        Labels upstream = graph.LabelUpstream(labels => labels[mouth] = 7, Threaded);
        Assert.Equal(7, upstream[source]);
    }

    internal static FlowDirection Route(Surface surface, string method, Work work) => method switch
    {
        "Carve" => FlowRouting.KeepingPits(PfsCarve.Carve(surface, new(), work).AsDem(), work),
        "CoarseToFine" => FlowRouting.BySubbasins(surface.AsDem(), factor: 3, area: AreaOf(surface.Grid) / 12, work),
        _ => FlowRouting.Route(surface.AsDem(), Enum.Parse<FlowMethod>(method), work),
    };

    private static double AreaOf(Grid grid) => grid.CellCount * grid.Spacing(0).SquareKilometres;
}
