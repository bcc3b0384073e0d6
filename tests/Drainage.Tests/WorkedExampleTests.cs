using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>
/// Small cases worked out on paper, where a method's answer differs from D8's. Cells are 10 m square.
/// </summary>
public class WorkedExampleTests
{
    [Fact]
    public void TheHeuristicLeavesTowardsLowCountryRatherThanByTheLowestSaddle()
    {
        // From the pit (10) the west saddle is 12 and the east one 13, but the west one stands among 90s:
        // 12 + mean 40.3 against 13 + mean 17.9.
        double[] valley = [5, 6, 7, 12, 10, 13, 7, 6, 5];
        double[] banks = [90, 90, 90, 20, 20, 20, 20, 20, 20];
        Dem dem = Of(9, 5, (row, column) => row == 2 ? valley[column] : banks[column]).AsDem();
        Assert.Equal(16, FlowRouting.Route(dem, FlowMethod.D8, Threaded)[2, 4]);
        Assert.Equal(1, FlowRouting.Route(dem, FlowMethod.Heuristic, Threaded)[2, 4]);
    }

    [Fact]
    public void TheUpwardSearchEntersAtTheLowestCellBesideSettledGround()
    {
        // The 30 drains west, so it is settled. The lowest cell beside it is the pit (10), which is turned up
        // to it, although the lowest saddle is the 15 to the east.
        double[] valley = [2, 3, 30, 10, 12, 15, 4, 1];
        Dem dem = Of(8, 3, (row, column) => row == 1 ? valley[column] : 50).AsDem();
        Assert.Equal(1, FlowRouting.Route(dem, FlowMethod.D8, Threaded)[1, 3]);
        Assert.Equal(16, FlowRouting.Route(dem, FlowMethod.UpwardSearch, Threaded)[1, 3]);
    }

    [Fact]
    public void TheSearchCutsAStraightSlopeFromThePitToTheFirstLowerCell()
    {
        double[] valley = [50, 10, 14, 12, 4, 1];
        Surface surface = Of(6, 3, (row, column) => row == 1 ? valley[column] : 50);
        Surface carved = PfsCarve.Carve(surface, new(SkipMean: true), Threaded);
        float[] profile = carved.Grid.RowOf(carved.Heights, 1).ToArray();
        Assert.Equal([50, 10, 8, 6, 4, 1], profile, (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void TheMeanReplacesAPitThatItRemoves()
    {
        Surface carved = PfsCarve.Carve(Of(new double[,] { { 9, 9, 9 }, { 9, 1, 5 }, { 9, 9, 9 } }), new(), Threaded);
        Assert.Equal([9, 8.5f, 5], carved.Grid.RowOf(carved.Heights, 1).ToArray());
    }

    [Fact]
    public void AFlatIsCutToAVThatFallsToItsOutlet()
    {
        Dem carved = PfsCarve.Carve(Of(40, 11, WalledFlat), new(), Threaded).AsDem();
        Assert.All([1, 2, 3, 4], row => Assert.True(carved[row, 20] > carved[row + 1, 20]));
        Assert.All([6, 7, 8, 9], row => Assert.True(carved[row, 20] > carved[row - 1, 20]));
        Assert.All(Enumerable.Range(8, 25), column => Assert.True(carved[5, column] > carved[5, column + 1]));
        Assert.InRange(carved[5, 35], 99.99, 100);

        static double WalledFlat(int row, int column)
        {
            bool isOutlet = row == 5 && column == 39;
            if (isOutlet)
                return 90;
            bool isWall = row is 0 or 10 || column is 0 or 39;
            return isWall ? 110 : 100;
        }
    }

    [Fact]
    public void DInfinityDividesByAngleAndMfdBySlope()
    {
        // The plane falls 2 m a cell eastward and 1 m southward. Only the middle cell has a weight.
        Dem dem = Of(3, 3, (row, column) => 20 - 2 * column - row).AsDem();
        Dem weight = Of(3, 3, (row, column) => row == 1 && column == 1 ? 1 : 0).AsDem();

        double eastShare = 1 - Math.Atan(0.5) / (Math.PI / 4);
        Assert.Equal(eastShare, Shares(FlowMethod.DInfinity)[1, 2], 1e-9);

        double[] slopesFromNorthEast = [1 / Math.Sqrt(2), 2, 3 / Math.Sqrt(2), 1];
        double[] pulls = Array.ConvertAll(slopesFromNorthEast, slope => Math.Pow(slope, 1.1));
        Assert.Equal(pulls[0] / pulls.Sum(), Shares(FlowMethod.Mfd)[0, 2], 1e-9);

        FlowAccumulation Shares(FlowMethod method) =>
            new(FlowRouting.Route(dem, method, Threaded), AccumulationUnit.Cells, weight, false, Threaded);
    }
}
