using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Small cases worked out on paper, where a method's answer differs from D8's. Cells are 10 m square.</summary>
public class WorkedExampleTests
{
    [Fact]
    public void TheHeuristicLeavesTowardsLowCountryRatherThanByTheLowestSaddle()
    {
        // From the pit (10) the west saddle is 12 and the east one 13, but the west one stands among 90s:
        // 12 + mean 40.3 against 13 + mean 17.9.
        double[] valley = [5, 6, 7, 12, 10, 13, 7, 6, 5];
        Dem dem = Of(9, 5, (row, column) => row == 2 ? valley[column] : column < 3 ? 90 : 20).AsDem();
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
        Surface carved = PfsCarve.Carve(Of(6, 3, (row, column) => row == 1 ? valley[column] : 50), new(SkipMean: true), Threaded);
        Assert.Equal([50, 10, 8, 6, 4, 1], carved.Grid.RowOf(carved.Heights, 1).ToArray(), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void TheMeanReplacesAPitThatItRemoves()
    {
        Surface carved = PfsCarve.Carve(Of(new double[,] { { 9, 9, 9 }, { 9, 1, 5 }, { 9, 9, 9 } }), new(), Threaded);
        Assert.Equal([9, 8.5f, 5], carved.Grid.RowOf(carved.Heights, 1).ToArray());
    }

    [Fact]
    public void AFlatIsCutToAVThatFallsToItsWayOut()
    {
        Dem carved = PfsCarve.Carve(Of(40, 11, (row, column) => column == 39 && row == 5 ? 90 : row is 0 or 10 || column is 0 or 39 ? 110 : 100), new(), Threaded).AsDem();
        Assert.All([1, 2, 3, 4], row => Assert.True(carved[row, 20] > carved[row + 1, 20] && carved[10 - row, 20] > carved[9 - row, 20]));
        Assert.All(Enumerable.Range(8, 25), column => Assert.True(carved[5, column] > carved[5, column + 1]));
        Assert.InRange(carved[5, 35], 99.99, 100);
    }

    [Fact]
    public void DInfinityDividesByAngleAndMfdBySlope()
    {
        // The plane falls 2 m a cell eastward and 1 m southward. Only the middle cell has a weight.
        Dem dem = Of(3, 3, (row, column) => 20 - 2 * column - row).AsDem(), weight = Of(3, 3, (row, column) => row * column == 1 ? 1 : 0).AsDem();
        FlowAccumulation Share(FlowMethod method) => new(FlowRouting.Route(dem, method, Threaded), AccumulationUnit.Cells, weight, false, Threaded);
        Assert.Equal(1 - Math.Atan(0.5) / (Math.PI / 4), Share(FlowMethod.DInfinity)[1, 2], 1e-9);
        double[] slopes = [1 / Math.Sqrt(2), 2, 3 / Math.Sqrt(2), 1];
        Assert.Equal(Math.Pow(slopes[0], 1.1) / slopes.Sum(slope => Math.Pow(slope, 1.1)), Share(FlowMethod.Mfd)[0, 2], 1e-9);
    }
}
