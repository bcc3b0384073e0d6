using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>On a surface that is walled in, water leaves each piece of land at its lowest edge cell alone.</summary>
public class SingleOutletTests
{
    private static readonly Gen<Surface> Clipped = Gen.Select(Random(), Gen.Int, Clip);
    private static readonly Gen<Surface> ClippedWithSinks = Gen.Select(Random(sinks: true), Gen.Int, Clip);

    public static TheoryData<string> Methods => RoutingTests.Methods;

    [Fact]
    public void EachPieceHasItsLowestEdgeCell() => ForAll(Clipped, surface =>
        Assert.Equal(PlainOutlets(surface).Values.Distinct().Order(), surface.Outlets));

    [Fact]
    public void TheFillIsThePlainFill() => ForAll(ClippedWithSinks, surface => Assert.All(Widths, width =>
        Assert.Equal(PlainFill(surface), DepressionFill.Fill(surface, Threaded with { Width = width }).Heights)), 50);

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryCellDrainsToTheOutletOfItsPiece(string method) =>
        ForAll(Clipped, surface => AssertDrainsToOutlets(surface, method));

    [Theory]
    [MemberData(nameof(Methods))]
    public void SinksStillSwallowWater(string method) => ForAll(ClippedWithSinks, surface =>
    {
        FlowGraph graph = RoutingTests.Route(surface, method, Threaded).Graph;
        Assert.All(surface.Cells(), cell => Assert.Contains(Plain.Path(graph, cell)[^1], OutletsAndSinks(surface)));
        Assert.All(surface.Sinks, sink => Assert.False(graph.HasReceiver(sink)));
    }, 50);

    [Theory]
    [InlineData("CoarseToFine")]
    [InlineData("Carve")]
    public void MethodsThatWorkInPartsKeepTheWalls(string method) =>
        ForAll(Gen.Int, seed => AssertDrainsToOutlets(Clip(Rough(130, 280, seed), seed), method), 3);

    [Theory]
    [InlineData(FloodMethod.Adaptive)]
    [InlineData(FloodMethod.Published)]
    public void RainLeavesOnlyAtOutletsAndSinks(FloodMethod method) => ForAll(ClippedWithSinks, surface =>
    {
        const double Rain = 100;
        FloodResult flood = Flood.Run(surface.AsDem(), new(method, Rain, 5 * Rain, MaxIterations: 30), Threaded);
        double leaving = OutletsAndSinks(surface).Sum(cell => (double)flood.Passed[cell]);
        Assert.Equal(flood.OutflowPercent, 100 * leaving / Rain / surface.Cells().Count(), 1e-3);
        if (method == FloodMethod.Adaptive)
            Assert.Equal(100, flood.OutflowPercent);
        else
            Assert.Equal(surface.Cells().Average(flood.Depth.ValueAt), flood.StoredPercent, 1e-3);

        FlowGraph graph = MissingSteps.ToNetwork(flood, null, Threaded).Cells.Flow.Graph;
        Assert.Equal(OutletsAndSinks(surface), surface.Cells().Where(cell => !graph.HasReceiver(cell)));
    }, 60);

    [Fact]
    public void RepairingAndBurningChooseTheOutletAgain() => ForAll(Clipped, surface =>
    {
        Surface repaired = Voids.Repair(surface, long.MaxValue, Threaded);
        Surface burnt = StreamBurn.Burn(surface, surface.Cells().TakeLast(3), scale: 1, offset: -100);
        Assert.Equal(PlainOutlets(repaired).Values.Distinct().Order(), repaired.Outlets);
        Assert.Equal(PlainOutlets(burnt).Values.Distinct().Order(), burnt.Outlets);
    }, 40);

    private static void AssertDrainsToOutlets(Surface surface, string method)
    {
        FlowDirection flow = RoutingTests.Route(surface, method, Threaded);
        Dictionary<int, int> outletOf = PlainOutlets(surface);
        Assert.All(surface.Cells(), cell => Assert.Equal(outletOf[cell], Plain.Path(flow.Graph, cell)[^1]));

        var sums = new FlowAccumulation(flow, AccumulationUnit.Cells, null, false, Threaded);
        foreach (var (outlet, cells) in outletOf.Values.CountBy(outlet => outlet))
            Assert.Equal(cells, sums.ValueAt(outlet), 1e-6);
    }

    /// <summary>Cuts a wavy band out of a surface, which may leave it in pieces, and walls in the rest.</summary>
    private static Surface Clip(Surface surface, int seed)
    {
        Grid grid = surface.Grid;
        double cutAbove = 0.5 + new Random(seed).NextDouble();
        foreach (int cell in surface.Cells().Except(surface.Sinks).Skip(1))
        {
            if (Math.Sin(6.0 * grid.Row(cell) / grid.Height + Math.Cos(grid.Column(cell) / 5.0)) > cutAbove)
                surface.Heights[cell] = float.NaN;
        }

        return SingleOutlet.Choose(surface);
    }

    private static int[] OutletsAndSinks(Surface surface) => [.. surface.Outlets!.Union(surface.Sinks).Order()];

    /// <summary>For each cell, the lowest edge cell among those that it is joined to.</summary>
    private static Dictionary<int, int> PlainOutlets(Surface surface)
    {
        var sets = new DisjointSets(surface.Grid.Length);
        foreach (int cell in surface.Cells())
        {
            foreach (int neighbour in surface.Around(cell).Where(surface.IsInside))
                sets.Join(cell, neighbour);
        }

        Dictionary<int, int> lowest = surface.Cells()
            .Where(cell => !surface.Around(cell).All(surface.IsInside))
            .GroupBy(sets.Find)
            .ToDictionary(piece => piece.Key, piece => piece.MinBy(cell => surface.Heights[cell]));
        return surface.Cells().ToDictionary(cell => cell, cell => lowest[sets.Find(cell)]);
    }

    /// <summary>Fills by priority-flood from the outlets and sinks.</summary>
    private static float[] PlainFill(Surface surface)
    {
        float[] levels = [.. surface.Heights];
        HashSet<int> reached = [.. OutletsAndSinks(surface)];
        var lowestFirst = new PriorityQueue<int, float>(reached.Select(cell => (cell, levels[cell])));
        while (lowestFirst.TryDequeue(out int cell, out float level))
        {
            foreach (int neighbour in surface.Around(cell).Where(surface.IsInside).Except(reached))
            {
                reached.Add(neighbour);
                levels[neighbour] = Math.Max(levels[neighbour], level);
                lowestFirst.Enqueue(neighbour, levels[neighbour]);
            }
        }

        return levels;
    }
}
