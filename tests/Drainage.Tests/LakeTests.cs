using static Drainage.Tests.Terrains;
using static Drainage.Tests.Waters;

namespace Drainage.Tests;

public class LakeTests
{
    [Fact]
    public void LakesAreThoseOfThePlainRuleWithTheirShoresOnEveryWidth()
    {
        int lakeCells = 0;
        ForAll(LakeCountry, ground =>
        {
            HashSet<int> plain = PlainLakes.Find(ground);
            HashSet<int> within = [.. plain.SelectMany(ground.Around).SelectMany(ground.Around)];
            FloodResult flood = Flooded(ground);
            foreach (VectorWidth width in Widths)
            {
                StreamNetwork network = MissingSteps.ToNetwork(flood, null, Threaded with { Width = width });
                HashSet<int> found = CellsOf(network, WaterKind.Lake);
                Assert.Superset(plain, found);
                Assert.Subset(within, found);
            }

            lakeCells += plain.Count;
        }, 25);
        Assert.True(lakeCells > 10_000);
    }

    [Fact]
    public void LakesDoNotDependOnTheThreshold() => ForAll(LakeCountry, ground =>
    {
        Assert.Equal(LakesAt(3), LakesAt(100_000));

        IEnumerable<(int, double, double, int)> LakesAt(int threshold) =>
            from body in NetworkOf(ground, threshold).WaterBodies
            where body.Kind == WaterKind.Lake
            select (body.Id, body.AreaKm2, body.LevelM, body.Islands);
    }, 20);

    [Fact]
    public void BodiesNeverOverlapAndHaveTheAreaOfTheirCells() => ForAll(Gen.OneOf(LakeCountry, Random(60)), ground =>
    {
        StreamNetwork network = NetworkOf(ground, 8);
        Assert.Distinct(network.WaterBodies.SelectMany(CellsOf));
        Assert.All(network.WaterBodies, body => Assert.Equal(
            CellsOf(body).Sum(cell => ground.Grid.Spacing(ground.Grid.Row(cell)).SquareKilometres),
            body.AreaKm2,
            1e-9));
    }, 60);

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void ALevelOrTiltedPlaneHasStreamsAndNoLake(double tilt)
    {
        StreamNetwork network = NetworkOf(Of(60, 40, (_, column) => 100 - tilt * column), 10);
        Assert.NotEmpty(network.Segments);
        Assert.Empty(CellsOf(network, WaterKind.Lake, WaterKind.Depression));
        Assert.All(network.Segments, segment => Assert.Equal(0, segment.WaterId));
    }

    [Fact]
    public void ALakeInAHollowKeepsItsOwnLevelAndItsIsland()
    {
        Surface crater = Of(41, 41, (row, column) =>
            row is 19 or 20 && column is 19 or 20 ? 53 : Math.Max(50, 2 * double.Hypot(row - 20, column - 20) + 30));
        WaterBody lake = Assert.Single(NetworkOf(crater, 20).WaterBodies, body => body.Kind == WaterKind.Lake);
        Assert.Equal((50, 1), (lake.LevelM, lake.Islands));
    }

    // A ribbon 3 cells wide and 120 long, between steep banks. What the DEM holds above it decides.
    [Theory]
    [InlineData(4, WaterKind.Lake)]
    [InlineData(4000, WaterKind.River)]
    public void ARibbonIsARiverWhereEnoughLandDrainsAlongIt(int lengthAbove, WaterKind expected)
    {
        Surface valley = Of(lengthAbove + 130, 101, (row, column) =>
        {
            int along = column - lengthAbove;
            double floor = along < 0 ? -0.5 * along : Math.Min(0, 119 - along);
            return 100 + floor + 3 * Math.Max(0, Math.Abs(row - 50) - 1);
        });
        int middle = valley.Grid.Cell(50, lengthAbove + 60);
        WaterBody ribbon = Assert.Single(NetworkOf(valley, 500).WaterBodies, body => CellsOf(body).Contains(middle));
        Assert.Equal(expected, ribbon.Kind);
    }

    // The level ground is 6 cells square, and ends at a ledge that is one metre lower.
    [Theory]
    [InlineData(1, true)]
    [InlineData(6, false)]
    public void LevelGroundInWholeMetresThatFallsAcrossItsWidthIsNoLake(int outletWidth, bool isLake)
    {
        Surface valley = Of(30, 26, (row, column) => (row, column) switch
        {
            ( >= 10 and < 16, >= 10 and < 16) => 100,
            ( >= 10, >= 16) when row < 10 + outletWidth => 115 - column,
            _ => 130 + (row + 2 * column) % 3,
        });
        Assert.Equal(isLake, CellsOf(NetworkOf(valley, 50), WaterKind.Lake).Contains(valley.Grid.Cell(12, 12)));
    }

    [Fact]
    public void LakesThatMeetAtACornerAreOneWithTheLowerCellBetweenThem()
    {
        WaterBody lake = Assert.Single(NetworkOf(LakesAtACorner, 20).WaterBodies, body => body.Kind == WaterKind.Lake);
        Assert.Equal((50, 2 * 144 + 1), (lake.LevelM, CellsOf(lake).Count));
        Assert.Contains(LakesAtACorner.Grid.Cell(16, 15), CellsOf(lake));
    }

    [Fact]
    public void NoTwoLakesTouchAtOneLevel() => ForAll(LakeCountry, ground =>
    {
        var lakeAt = NetworkOf(ground, 20).WaterBodies.Where(body => body.Kind == WaterKind.Lake)
            .SelectMany(lake => CellsOf(lake).Select(cell => (cell, lake)))
            .ToDictionary();
        foreach (var (cell, lake) in lakeAt)
        {
            IEnumerable<WaterBody> beside = ground.Around(cell).Where(lakeAt.ContainsKey).Select(at => lakeAt[at]);
            Assert.DoesNotContain(beside, other => other.Id != lake.Id && other.LevelM == lake.LevelM);
        }
    }, 40);

    [Theory]
    [InlineData(0, new[] { WaterKind.Lake })]
    [InlineData(1, new[] { WaterKind.River, WaterKind.River })]
    public void ARibbonThatOneSideCutsTwiceIsALakeIfItHasOneLevel(double fall, WaterKind[] expected) =>
        Assert.Equal(expected, NetworkOf(Horseshoe(fall), 500).WaterBodies.Select(body => body.Kind));

    [Fact]
    public void AFlattenedRiverThatCrossesTheDemIsNoLake()
    {
        Surface valley = Of(150, 21, (row, _) => 100 + 4 * Math.Max(0, Math.Abs(row - 10) - 2));
        Assert.Equal(WaterKind.River, Assert.Single(NetworkOf(valley, 500).WaterBodies).Kind);
    }
}
