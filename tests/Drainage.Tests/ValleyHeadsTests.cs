using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class ValleyHeadsTests
{
    private static readonly Gen<Case> Cases =
        Gen.Select(Random(sinks: true), Gen.Enum<FlowMethod>(), Gen.Int[1, 60], Case.Of);

    [Fact]
    public void DepthsAreThePlainOnesOnEveryWidth() => ForAll(Random(most: 60), surface => Assert.All(Widths, width =>
    {
        float[] depths = ValleyDepth.Find(surface, Threaded with { Width = width });
        Assert.All(surface.Cells(), cell => Assert.Equal(PlainValleys.Depth(surface, cell), depths[cell], 1e-4));
    }), 30);

    [Fact]
    public void SumsAreThePlainOnesAcrossBands()
    {
        // A band of so wide a grid has 32 rows.
        Surface surface = Of(4100, 70, (row, column) => row * Math.Cos(column / 40.0) + Math.Sin(column / 3.0));
        double[] plain = [.. surface.Heights.Select(_ => 1.0)];
        PlainValleys.Accumulate(surface, plain);
        float[] sums = SlopeWeightedSum.Accumulate(new(surface), [.. surface.Heights.Select(_ => 1f)], Threaded);
        Assert.Equal(3, surface.Grid.BandCount);
        Assert.InRange(surface.Cells().Max(cell => Math.Abs(sums[cell] / plain[cell] - 1)), 0, 1e-4);
    }

    [Fact]
    public void WorthsAreThePlainOnes() => ForAll(Cases, given =>
    {
        Dictionary<int, double> plain = PlainValleys.Worths(given.Surface, given.Upstream.Graph, given.Cells);
        StreamTree tree = given.Tree();
        int[] worths = given.Worths(tree);
        Assert.Equal(given.Surface.Cells().Where(cell => 16 * given.Count(cell) >= given.Cells), tree.Cells.Order());
        foreach (var (cell, worth) in tree.Cells.Zip(worths))
            Assert.Equal(plain[cell] * ValleyHeads.WorthScale, worth, 0.6);
    }, 60);

    [Fact]
    public void TheChoiceIsThePlainOne() => ForAll(Cases, given =>
    {
        StreamTree tree = given.Tree();
        int[] counts = Array.ConvertAll(tree.Cells, given.Count);
        IEnumerable<int> plain = PlainValleys.Choose(tree.Below, given.Worths(tree), counts, given.ByArea().Length);
        Assert.Equal(plain.Select(node => tree.Cells[node]).Order(), given.InValleys(Threaded));
    });

    [Fact]
    public void ANetworkIsConnectedDownstreamAndHasTheCellsOfItsThreshold() => ForAll(Cases, AssertSound);

    [Fact]
    public void LinesHoldAllTheChosenCellsButMouthsThatNoStreamReaches() => ForAll(Cases, given =>
    {
        FlowGraph graph = given.Upstream.Graph;
        Assert.All([given.ByArea(), given.InValleys(Threaded)], chosen =>
        {
            bool[] isStream = [.. Enumerable.Range(0, graph.Grid.Length).Select(chosen.ToHashSet().Contains)];
            HashSet<int> reached = [.. chosen.Where(graph.HasReceiver).Select(graph.Receiver)];
            Assert.Equal(
                chosen.Where(cell => graph.HasReceiver(cell) || reached.Contains(cell)),
                ReachTracer.Trace(graph, given.Upstream, isStream, Threaded).SelectMany(reach => reach.Cells)
                    .Distinct().Order());
        });
    });

    /// <summary>Nearly every cell of a lake may begin a stream. This counts all that is ever allocated.</summary>
    [Fact]
    public void ALakeAllocatesLittleForEachCell()
    {
        Surface lake = Of(1000, 1000, (row, column) => row % 999 == 0 || column == 0 ? 9 : 1);
        var work = new Work { Threads = 1 };
        var surface = new RoutedSurface(lake);
        var upstream = new UpstreamArea(surface.Graph(work), null, work);
        long before = GC.GetAllocatedBytesForCurrentThread();
        ValleyHeads.Select(surface, upstream, new(200), work);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / lake.Grid.CellCount, 30, 55);
    }

    [Fact]
    public void AThresholdInSquareKilometresSetsTheNumberOfCellsToo() => ForAll(Cases, given =>
    {
        double area = given.Cells * given.Surface.Grid.Spacing(0).SquareKilometres;
        AssertSound(given with { Threshold = new(area, IsArea: true) });
    });

    [Fact]
    public void TheBitsAreTheSameOnAnyWidthAndThreadCount()
    {
        var given = Case.Of(Rough(4100, 130, seed: 3), FlowMethod.D8, 50);
        int[] expected = given.InValleys(new() { Threads = 1, Width = VectorWidth.Scalar });
        Assert.All(Widths, width => Assert.Equal(expected, given.InValleys(new() { Threads = 4, Width = width })));
    }

    [Fact]
    public void OnAnEvenSlopeTheHeadIsThatOfTheThreshold()
    {
        var given = Case.Of(Of(60, 1, (_, column) => 100 - column), FlowMethod.D8, 20);
        Assert.Equal(given.ByArea(), given.InValleys(Threaded));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 2)]
    public void GroundWithoutAValleyGivesASoundNetwork(int fallSouth, int fallEast)
    {
        var given = Case.Of(Of(50, 40, (row, column) => 500 - fallSouth * row - fallEast * column), FlowMethod.D8, 12);
        Assert.All(ValleyDepth.Find(given.Surface, Threaded), depth => Assert.Equal(0, depth));
        Assert.NotEmpty(given.InValleys(Threaded));
        AssertSound(given);
    }

    [Fact]
    public void AGullyTakesTheStreamFromThePlainSlopeBesideIt()
    {
        Surface slope = Of(60, 21, (row, column) => 200 - column - (row == 10 ? 0.3 : 0));
        var given = Case.Of(slope, FlowMethod.D8, 55);
        Assert.Contains(slope.Grid.Cell(10, 20), given.InValleys(Threaded).Except(given.ByArea()));
    }

    [Fact]
    public void ADemGivesTheNetworkOfItsDirections() => ForAll(Random(sinks: true), surface =>
    {
        FlowDirection flow = FlowRouting.Route(surface.AsDem(), FlowMethod.D8, Threaded);
        var imported = new FlowDirection(flow.Graph, flow.Lineage, surface.AsDem());
        Assert.Equal(CellsOf(Draw(imported)), CellsOf(Draw(flow)));
        Assert.Equal(CellsOf(Draw(imported)), CellsOf(Draw(surface.AsDem())));
    }, 30);

    [Fact]
    public void MouthsSnappingAndWarningsFollowTheCellsThatWereDrawn() => ForAll(Random(), surface =>
    {
        StreamNetwork network = Draw(surface.AsDem());
        int[] streams = CellsOf(network);
        IEnumerable<int> mouths = streams.Where(cell => !network.Cells.Flow.Graph.HasReceiver(cell));
        Assert.Equal(mouths, Watersheds.AtMouths(network, Threaded).Select(OutletOf).Order());

        foreach (int cell in surface.Cells().Where((_, index) => index % 97 == 0))
        {
            var warnings = new List<string>();
            Work work = Threaded with { Warn = warnings.Add };
            UserPoint[] gauge = [new(1, "gauge", surface.Grid.Centre(cell))];
            Watersheds.AtGauges(network, gauge, new(Metres: 0), split: false, "", work);
            Assert.Equal(streams.Contains(cell) ? 0 : 1, warnings.Count(warning => warning.Contains("has only")));
            Basin snapped = Watersheds.AtGauges(network, gauge, new(Metres: 1e5), split: false, "", work)[0];
            Assert.Equal(streams.Length > 0, streams.Contains(OutletOf(snapped)));
        }
    }, 30);

    private static StreamNetwork Draw(Product input) =>
        MissingSteps.ToNetwork(input, new(20), Threaded, heads: StreamHeads.Valley);

    private static int[] CellsOf(StreamNetwork network) =>
        [.. network.Cells.Reaches.SelectMany(reach => reach.Cells).Distinct().Order()];

    private static int OutletOf(Basin basin) => basin.Map.Outlets[basin.Piece];

    private static void AssertSound(Case given)
    {
        HashSet<int> streams = [.. given.InValleys(Threaded)];
        Assert.Equal(given.ByArea().Length, streams.Count);
        Assert.All(streams, cell => Assert.Contains(given.Upstream.Graph.Receiver(cell), streams));
    }

    private sealed record Case(Surface Surface, UpstreamArea Upstream, Threshold Threshold)
    {
        /// <summary>The threshold, where it is in cells.</summary>
        public int Cells => (int)Threshold.Value;

        public static Case Of(Surface surface, FlowMethod method, int threshold)
        {
            FlowGraph graph = FlowRouting.Route(surface.AsDem(), method, Threaded).Graph;
            return new(surface, new(graph, null, Threaded), new(threshold));
        }

        public int Count(int cell) => Upstream.Cells[cell];

        public int[] ByArea() => [.. Surface.Cells().Where(cell => Upstream.Meets(cell, Threshold))];

        public StreamTree Tree() => new(Upstream, new(Threshold.Value / ValleyHeads.Leeway), Threaded);

        public int[] Worths(StreamTree tree) =>
            ValleyHeads.Worths(new(Surface), tree, [.. tree.Cells.Where(cell => Count(cell) >= Cells)], Threaded);

        public int[] InValleys(Work work)
        {
            bool[] isStream = ValleyHeads.Select(new(Surface), Upstream, Threshold, work);
            return [.. Enumerable.Range(0, isStream.Length).Where(cell => isStream[cell])];
        }
    }
}
