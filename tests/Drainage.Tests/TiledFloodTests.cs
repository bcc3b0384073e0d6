using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Flooding in tiles of 8 cells gives what it gives in memory.</summary>
[Trait("Needs", "Gdal")]
public class TiledFloodTests
{
    private const double Rain = 10;

    private static readonly FloodSettings Adaptive =
        new(FloodMethod.Adaptive, Rain, null) { Depressions = DepressionFilter.All };

    /// <summary>Every tile's margin takes in all of so small a terrain, so even the sweeps are the same.</summary>
    [Fact]
    public void TheSameWaterPassesEachCell() => ForAll(Random(most: 24, sinks: true), surface =>
    {
        using TiledCase tiled = Flooded(surface);
        float[] expected = Flood.Run(tiled.Dem, Adaptive, Threaded).Passed, passed = tiled.Raster("flood").Heights;
        Assert.All(surface.Cells(), cell => Assert.Equal(expected[cell], passed[cell], 0.05 + 1e-3 * expected[cell]));
    }, 12);

    [Fact]
    public void AllTheRainLeavesAndTheWaterAndStreamsAreThoseOfMemory() => ForAll(
        Gen.OneOf(Waters.LakeCountry, Random(most: 60, sinks: true)),
        surface => AssertFloodedAsInMemory(Flooded(surface)),
        14);

    [Fact]
    public void AFlattenedRiverIsFoundAcrossTiles()
    {
        // Steps of level water between banks, from edge to edge.
        TiledCase tiled = Flooded(
            Of(90, 21, (row, column) => Math.Abs(row - 10) <= 1 ? 50 - column / 30 : 60 + row % 3));
        Assert.Equal(["river", "river", "river"], tiled.Query("out/network.gpkg", "select kind from water limit 3"));
        AssertFloodedAsInMemory(tiled);
    }

    [Theory]
    [InlineData(DepressionFilter.Significant, 8)]
    [InlineData(DepressionFilter.None, 2)]
    public void TheSameDepressionsAreLeftOut(DepressionFilter filter, int cases) => ForAll(
        Gen.OneOf(Waters.NoisyCraters, Waters.LakeCountry),
        surface =>
        {
            using var tiled = new TiledCase(surface, request => Flooding(request) with { Depressions = filter });
            tiled.Run();
            AssertDrawnByTheSameRules(tiled);
        },
        cases);

    [Fact]
    public void BranchesAreFoundAcrossTiles()
    {
        int count = 0;
        ForAll(Channels.Archipelago, surface =>
        {
            using var tiled = new TiledCase(surface, own => Flooding(own) with { TileSize = 16, Threshold = 40 });
            tiled.Run();
            AssertDrawnByTheSameRules(tiled);
            count += tiled.Query("out/network.gpkg", "select share from branches").Length;
        }, 6);
        Assert.InRange(count, 4, 40);
    }

    [Fact]
    public void WaterThatIsTooLargeToSearchForBranchesDrawsAWarning()
    {
        using var tiled = new TiledCase(
            Channels.Abreast([12, 6]), request => Flooding(request) with { TileSize = 256, Threshold = 250 });
        var warnings = new List<Message>();
        tiled.Run(
            (_, work) => ThreadRunner.Run(TiledRun.Open(tiled.Request.Destination, (260 << 20) + 100_000), work),
            Threaded with { Warn = warnings.Add });
        Assert.Single(warnings, warning => warning.Problem == Problem.WaterOverLimit);
        Assert.Empty(tiled.Query("out/network.gpkg", "select share from branches"));
    }

    [Fact]
    public void LakesThatMeetAtTheCornerOfFourTilesAreOne()
    {
        TiledCase tiled = Flooded(Waters.LakesAtACorner);
        Assert.Equal(["1"], tiled.Query("out/network.gpkg", "select count(*) from water where kind = 'lake'"));
        AssertFloodedAsInMemory(tiled);
    }

    [Fact]
    public void AReservoirThatOneSideCutsTwiceIsALake()
    {
        TiledCase tiled = Flooded(Waters.Horseshoe(fall: 0));
        Assert.Equal(["lake"], tiled.Query("out/network.gpkg", "select kind from water limit 1"));
        AssertFloodedAsInMemory(tiled);
    }

    [Theory]
    [InlineData(0.02, true)]
    [InlineData(30, false)]
    public void AWideRiverMustSuitItsCatchmentAcrossTiles(double cellSize, bool isRiver)
    {
        TiledCase tiled = Flooded(Waters.Trough(cellSize), threshold: 60);
        Assert.Equal(isRiver, tiled.Query("out/network.gpkg", "select kind from water").Contains("river"));
        AssertFloodedAsInMemory(tiled);
    }

    [Fact]
    public void AStreamLeavesALakeOverALongShoal() => AssertFloodedAsInMemory(Flooded(Of(70, 30, (row, column) =>
    {
        bool isLake = double.Hypot(row - 15, column - 14) < 10, isChannel = row == 15 && column >= 14;
        return isLake || isChannel ? 50 - Math.Max(0, column - 60) : 70 + Math.Abs(row - 15) - 0.01 * column;
    }), threshold: 150));

    [Fact]
    public void InOneTileTheInflowsJoinAsInMemory() => ForAll(Waters.LakeCountry, surface =>
    {
        using var tiled = new TiledCase(surface, request => Flooding(request) with { TileSize = 128 });
        tiled.Run();
        StreamNetwork network = MissingSteps.ToNetwork(Flood.Run(tiled.Dem, Adaptive, Threaded), new(6), Threaded);
        tiled.AssertDrawnAs(network);
    }, 3);

    [Fact]
    public void ALakeTooLargeForMemoryIsCrossedOnCoarserCells()
    {
        Surface lake = Of(80, 64, (row, column) => (row, column) switch
        {
            (0 or 63, _) or (_, 0) or (not 32, 79) => 9,
            _ => 1,
        });
        using var tiled = new TiledCase(lake, request => request with { Rain = Rain, MostFlatCells = 800 });
        tiled.Run();
        float[] expected = Flood.Run(tiled.Dem, Adaptive, Threaded).Passed, passed = tiled.Raster("flood").Heights;

        AssertAllRainLeaves(tiled);
        IEnumerable<int> open = lake.Grid.RunsOf(new(6, 20, 52, 46)).SelectMany(row => row.Cells);
        Assert.All(open, cell => Assert.InRange(passed[cell] / expected[cell], 0.8, 1.25));
    }

    private static TiledRequest Flooding(TiledRequest request) =>
        request with { Rain = Rain, Depressions = DepressionFilter.All };

    private static TiledCase Flooded(Surface surface, int threshold = 6)
    {
        var tiled = new TiledCase(surface, request => Flooding(request) with { Threshold = threshold });
        tiled.Run();
        return tiled;
    }

    private static void AssertAllRainLeaves(TiledCase tiled)
    {
        Surface ground = tiled.Dem.Surface;
        float[] passed = tiled.Raster("flood").Heights;
        double left = ground.Cells().Where(ground.IsOutlet).Sum(cell => (double)passed[cell]);
        Assert.Equal(1, left / (Rain * ground.Cells().Count()), 1e-5);
    }

    private static void AssertFloodedAsInMemory(TiledCase flooded)
    {
        using TiledCase tiled = flooded;
        AssertAllRainLeaves(tiled);
        FloodResult flood = Flood.Run(tiled.Dem, Adaptive, Threaded);
        new TiledFloodCheck(tiled, MissingSteps.ToNetwork(flood, new(tiled.Request.Threshold), Threaded)).AssertAll();
        AssertDrawnByTheSameRules(tiled);
    }

    /// <summary>
    /// This adds to the comparison above, and does not test the routing: given the tiles' own directions and flood,
    /// the in-memory rules must choose exactly the same stream cells within water.
    /// </summary>
    private static void AssertDrawnByTheSameRules(TiledCase tiled)
    {
        FloodResult whole = Flood.Run(tiled.Dem, Adaptive, Threaded);
        var outcome = new FloodOutcome(tiled.Raster("flood").Heights, whole.Depth.ValueAt, 0, 0, whole.Routed);
        var rule = new StreamRule(new(tiled.Request.Threshold));
        FloodSettings settings = Adaptive with { Depressions = tiled.Request.Depressions };
        var flood = new FloodResult(tiled.Dem, whole.Lineage, settings, rule, outcome);
        WaterMap water = FloodRouting.Route(whole, rule, Threaded).Water;
        tiled.AssertDrawnAs(FloodNetwork.DrawOn(tiled.Directions(), water, flood, rule, Threaded));
    }
}
