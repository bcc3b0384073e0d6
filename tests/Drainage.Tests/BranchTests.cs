using NetTopologySuite.Geometries;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>The other channels of a flood, round islands and to further mouths.</summary>
public class BranchTests
{
    /// <summary>Each share is compared with the plain sum of the flood across its channel.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheSharesAtASplitSumToOne(bool isDelta) => ForAll(Channels.Gaps, gaps =>
    {
        const int Column = 147;
        StreamNetwork network = NetworkOf(Channels.Abreast(gaps, isDelta), threshold: 250);
        Grid grid = network.Grid;
        int[][] channels =
        [
            .. Channels.Tops(gaps).Zip(gaps, Enumerable.Range)
                .Select(rows => rows.Select(row => grid.Cell(row, Column)).ToArray()),
        ];
        double[] flows = [.. channels.Select(cells => cells.Sum(cell => (double)network.Cells.Flood!.Passed[cell]))];
        double[] plain = [.. flows.Select(flow => flow / flows.Sum())];
        HashSet<int> streams = [.. network.Cells.Reaches.SelectMany(reach => reach.Cells)];

        double total = 0;
        foreach (var (cells, share) in channels.Zip(plain))
        {
            StreamBranch[] own = [.. network.Branches.Where(branch => CellsOf(branch).Intersect(cells).Any())];
            if (streams.Overlaps(cells) || share < 0.09)
                Assert.Empty(own);
            else if (share > 0.12)
                Assert.Equal(share, Assert.Single(own).Share, 0.02);
            total += own.Length > 0 ? own[0].Share : share;
        }

        Assert.Equal(1, total, 0.02);
        Assert.NotEmpty(network.Branches);
        Assert.All(network.Branches, branch => Assert.Equal(isDelta, branch.ToId == 0));
        Assert.All(network.Branches, branch => Assert.True(branch.Record.Line.Start.X < branch.Record.Line.End.X));
    }, 25);

    [Fact]
    public void BranchesJoinTheStreamsAndCrossNothing()
    {
        int count = 0;
        ForAll(Channels.Archipelago, ground =>
        {
            StreamNetwork network = NetworkOf(ground, threshold: 40);
            float[] filled = Plain.Fill(ground);
            LineString[] lines =
            [
                .. network.Segments.Select(segment => segment.ToGeometry()),
                .. network.Branches.Select(branch => branch.ToGeometry()),
            ];
            foreach (var (place, branch) in network.Branches.Index())
            {
                LineString own = lines[network.Segments.Length + place];
                int[] cells = CellsOf(branch);
                Assert.Equal(place + 1, branch.Id);
                Assert.InRange(branch.Share, 0.1, 1);
                Assert.Equal(own.Length, branch.LengthM, 1e-6);
                Assert.True(own.IsSimple && !own.IsClosed);
                Assert.All(cells.Zip(cells.Skip(1)), step => Assert.Contains(step.Second, ground.Around(step.First)));
                Assert.All(cells.Zip(cells.Skip(1)), step => Assert.True(filled[step.Second] <= filled[step.First]));
                Assert.Contains(cells[0], network.Cells.Reaches[branch.FromId - 1].Cells[..^1]);
                if (branch.ToId == 0)
                    Assert.True(ground.IsOutlet(cells[^1]));
                else
                    Assert.Contains(cells[^1], network.Cells.Reaches[branch.ToId - 1].Cells[..^1]);
                Assert.All(
                    lines.Where(other => !ReferenceEquals(other, own)),
                    other => Assert.True(own.Relate(other, "FF*******")));
                Assert.DoesNotContain(cells[0], Downstream(network, cells[^1]));
                count++;
            }
        }, 80);
        Assert.InRange(count, 60, 400);
    }

    [Fact]
    public void BranchesDoNotDependOnTheDepressionsGiven() => ForAll(Channels.Archipelago, ground =>
    {
        string[][] found =
        [
            .. Enum.GetValues<DepressionFilter>().Select(filter => NetworkOf(ground, 40, filter).Branches
                .Select(branch => $"{branch.FromId} {branch.ToId} {branch.Share} {branch.ToGeometry()}")
                .ToArray()),
        ];
        Assert.All(found, branches => Assert.Equal(found[0], branches));
    }, 8);

    [Theory]
    [InlineData(2, 1)]
    [InlineData(28, 2)]
    public void IslandsThatLieCloseBehindEachOtherCountAsOne(int gap, int branches)
    {
        Surface ground = Channels.Valley(rows: 18, isDelta: false, (row, column) =>
            row is >= 11 and < 15 && (column is >= 135 and < 145 || (column >= 145 + gap && column < 155 + gap)));
        StreamNetwork network = NetworkOf(ground, threshold: 250);
        Assert.Equal(branches, network.Branches.Length);
        Assert.All(network.Branches, branch => Assert.Equal(0.5, branch.Share, 0.06));
    }

    [Fact]
    public void ARockGetsNoBranch()
    {
        Surface ground = Channels.Valley(18, isDelta: false, (row, column) => row is 12 or 13 && column is 150 or 151);
        Assert.Empty(NetworkOf(ground, threshold: 250).Branches);
    }

    [Fact]
    public void AChannelMustCarryATenthOfTheFlow()
    {
        Assert.Single(NetworkOf(Channels.Abreast([20, 4]), threshold: 250).Branches);
        Assert.Empty(NetworkOf(Channels.Abreast([26, 2]), threshold: 150).Branches);
    }

    [Fact]
    public void AChannelMustMeetTheThreshold()
    {
        Surface ground = Channels.Abreast([12, 6]);
        Assert.Single(NetworkOf(ground, threshold: 800).Branches);
        StreamNetwork network = NetworkOf(ground, threshold: 2000);
        Assert.Contains(network.Cells.Reaches, reach => ground.Grid.Column(reach.First) < Channels.FirstColumn);
        Assert.Empty(network.Branches);
    }

    [Fact]
    public void AStreamThatSpillsFromALakeASecondTimeIsReachedByABranch()
    {
        Surface ground = Of(100, 41, (row, column) => (row, column) switch
        {
            (_, < 50) => 100 + 0.1 * (50 - column) + 1.5 * Math.Abs(row - 20),
            ( >= 8 and <= 32, < 80) => 100,
            (10 or 30, _) => 100 - 0.2 * (column - 79),
            _ => 110 + 0.01 * row,
        });
        StreamBranch branch = Assert.Single(NetworkOf(ground, threshold: 700).Branches);
        Assert.Equal(0.5, branch.Share, 0.05);
        Assert.Equal(0, branch.ToId);
        Assert.Equal(99, ground.Grid.Column(CellsOf(branch)[^1]));
    }

    private static StreamNetwork NetworkOf(
        Surface ground, int threshold, DepressionFilter filter = DepressionFilter.Significant)
    {
        var settings = new FloodSettings(FloodMethod.Adaptive, 10, 10 * threshold) { Depressions = filter };
        return MissingSteps.ToNetwork(Flood.Run(ground.AsDem(), settings, Threaded), new(threshold), Threaded);
    }

    private static int[] CellsOf(StreamBranch branch) =>
        Array.ConvertAll(branch.Record.Line.Points, point => branch.Network.Grid.CellAt(point)!.Value);

    /// <summary>The cells that water reaches from a cell, along streams and branches.</summary>
    private static HashSet<int> Downstream(StreamNetwork network, int cell)
    {
        HashSet<int> reached = [.. Plain.Path(network.Cells.Flow.Graph, cell)];
        for (int round = 0; round < network.Branches.Length; round++)
        {
            foreach (int[] cells in network.Branches.Select(CellsOf).Where(cells => reached.Contains(cells[0])))
                reached.UnionWith(Plain.Path(network.Cells.Flow.Graph, cells[^1]));
        }

        return reached;
    }
}
