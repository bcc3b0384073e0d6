using static Drainage.Tests.Terrains;
using static Drainage.Tests.Waters;

namespace Drainage.Tests;

public class StreamsInWaterTests
{
    private static readonly Gen<StreamNetwork> Networks =
        Gen.Select(Gen.OneOf(LakeCountry, Random(60, sinks: true)), Gen.Int[2, 30], NetworkOf);

    [Fact]
    public void OnlyOneOutflowRisesInEachLakeOrPool() => ForAll(Networks, network =>
    {
        HashSet<int> fed = [.. network.Cells.Reaches.Select(reach => reach.To)];
        Reach[] heads = [.. network.Cells.Reaches.Where((_, index) => !fed.Contains(index))];
        foreach (WaterBody body in network.WaterBodies.Where(body => body.Kind != WaterKind.River))
        {
            HashSet<int> cells = CellsOf(body);
            Reach[] rising = Array.FindAll(heads, head => cells.Contains(head.First));
            Assert.True(rising.Length <= 1);
            Assert.All(rising, outflow => Assert.DoesNotContain(outflow.Cells[1], cells));
        }
    });

    [Fact]
    public void EveryStreamRunsDownToAnOutlet() => ForAll(Networks, network =>
    {
        float[] filled = Plain.Fill(network.SourceDem!.Surface);
        foreach (var (reach, segment) in network.Cells.Reaches.Zip(network.Segments))
        {
            Assert.Equal(reach.To < 0, !network.Cells.Flow.Graph.HasReceiver(reach.Last));
            Assert.Equal((double)filled[reach.First] - filled[reach.Last], segment.DropM);
            float[] levels = Array.ConvertAll(reach.Cells, cell => filled[cell]);
            Assert.Equal(levels.OrderDescending(), levels);
        }
    });

    [Fact]
    public void JoiningChangesNoCountOnTheSlopesBelow() => ForAll(Networks, network =>
    {
        Surface ground = network.SourceDem!.Surface;
        FlowGraph own = network.Cells.Flood!.Routed.Graph(Threaded);
        float[] filled = Plain.Fill(ground);
        int[] before = Plain.Counts(ground, own), after = Plain.Counts(ground, network.Cells.Flow.Graph);
        HashSet<int> open = CellsOf(network, WaterKind.Lake, WaterKind.River);
        IEnumerable<int> slopes = ground.Cells().Where(cell =>
            !open.Contains(cell) && (!own.HasReceiver(cell) || filled[own.Receiver(cell)] < filled[cell]));
        Assert.All(slopes, cell => Assert.Equal(before[cell], after[cell]));
    }, 60);

    [Fact]
    public void AFloodAndItsNetworksHaveOneFlowGraph() => ForAll(Gen.Select(LakeCountry, Gen.Int[0, 60]), given =>
    {
        // Two floods of one terrain, so that neither graph can be the other's from a cache.
        var (ground, more) = given;
        FloodResult one = FloodAt(ground, 6), other = FloodAt(ground, 6);
        StreamNetwork network = MissingSteps.ToNetwork(other, new(6 + more), Threaded);
        Assert.Equal(MissingSteps.ToFlow(one, Threaded).Graph.Directions, network.Cells.Flow.Graph.Directions);
    }, 30);

    [Fact]
    public void ALowerThresholdDrawsWhatAFloodAtThatThresholdDoes() => ForAll(LakeCountry, ground =>
    {
        StreamNetwork lowered = MissingSteps.ToNetwork(FloodAt(ground, 200), new(6), Threaded);
        StreamNetwork own = MissingSteps.ToNetwork(FloodAt(ground, 6), null, Threaded);
        Assert.Equal(own.Graph.Records, lowered.Graph.Records);
    }, 20);

    [Fact]
    public void APoolIsGivenWholeOrNotAtAll() => ForAll(Networks, network =>
    {
        Surface ground = network.SourceDem!.Surface;
        float[] filled = Plain.Fill(ground);
        HashSet<int> water = CellsOf(network, Enum.GetValues<WaterKind>());
        foreach (int cell in CellsOf(network, WaterKind.Depression))
        {
            Assert.True(filled[cell] > ground.Heights[cell]);
            int[] sides = [cell - 1, cell + 1, cell - ground.Grid.Stride, cell + ground.Grid.Stride];
            Assert.All(sides.Where(side => filled[side] > ground.Heights[side]), side => Assert.Contains(side, water));
        }
    }, 60);

    [Fact]
    public void ASegmentNamesTheWaterThatHoldsMostOfIt() => ForAll(Networks, network =>
    {
        var standing = network.WaterBodies
            .Where(body => body.Kind != WaterKind.River)
            .SelectMany(body => CellsOf(body).Select(cell => (cell, body.Id)))
            .ToDictionary();
        foreach (var (reach, segment) in network.Cells.Reaches.Zip(network.Segments))
        {
            int[] ids = [.. reach.Cells.Where(standing.ContainsKey).Select(cell => standing[cell])];
            bool isAfloat = 2 * ids.Length > reach.Cells.Length;
            Assert.Equal(isAfloat ? ids.CountBy(id => id).MaxBy(count => count.Value).Key : 0, segment.WaterId);
        }
    }, 60);

    [Fact]
    public void InflowsJoinInsteadOfCrossingAPoolSideBySide()
    {
        // Twelve gullies, five cells apart, enter a pool whose floor is ribbed like them.
        Surface ground = Of(160, 62, (row, column) => (row, column) switch
        {
            (31, 159) => 20,
            (0 or 61, _) or (_, 159) => 200,
            (_, < 20) => 50 - column + 3 * Math.Abs(row % 5 - 3),
            _ => 10 + 2 * Math.Abs(row % 5 - 3) + 0.11 * (column % 2),
        });
        StreamNetwork network = NetworkOf(ground, 40);

        int[] inflows =
            [.. network.Cells.Reaches.SelectMany(reach => reach.Cells).Where(cell => IsIn(cell, column: 19))];
        int[] apart = RowsAcross(network.Cells.Flood!.Routed.Graph(Threaded));
        int[] joined = RowsAcross(network.Cells.Flow.Graph);
        Assert.Equal(12, inflows.Length);
        Assert.True(apart.Length >= 6);

        // The streams along the two banks are the last to meet.
        Assert.InRange(joined.Length, 1, 2);

        bool IsIn(int cell, int column) => ground.Grid.Column(cell) == column;

        int[] RowsAcross(FlowGraph graph) =>
        [
            .. inflows.Select(inflow => Plain.Path(graph, inflow).Last(cell => IsIn(cell, column: 120)))
                .Select(ground.Grid.Row)
                .Distinct()
                .Order(),
        ];
    }

    private static FloodResult FloodAt(Surface ground, int threshold) =>
        new Flood(ground.AsDem()) { Threshold = new(threshold) }.Run(new(FloodMethod.Adaptive, 10, null), Threaded);
}
