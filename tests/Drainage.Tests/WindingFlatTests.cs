using Drainage.Tiling.Layout;
using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Steps;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>A flat that crosses any number of borders takes a fixed number of stages, and leaves no seam.</summary>
[Trait("Needs", "Gdal")]
public class WindingFlatTests
{
    [Theory]
    [InlineData(40, null)]
    [InlineData(80, null)]
    [InlineData(40, 10.0)]
    public void TheStagesDoNotGrowWithTheWindings(int height, double? rain)
    {
        using var tiled = new TiledCase(Meander(48, height), request => request with { TileSize = 16, Rain = rain });
        string[] stages = RunFlats(tiled);
        Assert.Equal(FlatSteps.MostRounds + 2, stages.Length);
        Assert.Equal("settled-flats", stages[^1]);
    }

    [Fact]
    public void AnyMazeGivesTheInMemoryDirections()
    {
        int settled = 0;
        ForAll(Gen.Int, count: 16, property: seed =>
        {
            using var tiled = new TiledCase(Maze(50, 40, seed), tileSize: 8);
            settled += RunFlats(tiled).Contains("settle-flats") ? 1 : 0;
        });
        Assert.InRange(settled, 10, 16);
    }

    [Fact]
    public void TheSearchReadsEachBlockOnceIfItHasRoomAndNeedsRoomForOnlyAFew()
    {
        using var tiled = new TiledCase(Meander(500, 380, lane: 20), tileSize: 100);
        RunFlats(tiled, (run, flats) =>
        {
            long least = Enumerable.Range(1, 1 << 12).First(size => Megabytes(size).HasRoomFor(0));
            Assert.InRange(flats.Settle(Megabytes(least + 100), Threaded), 10, 12);
            long[] roomy = run.Store.ReadAllRims(FlatSteps.SettledCosts, Threaded);

            Assert.InRange(flats.Settle(Megabytes(least + 4), Threaded), 13, 24);
            Assert.Equal(roomy, run.Store.ReadAllRims(FlatSteps.SettledCosts, Threaded));
            var refusal = Assert.Throws<DrainageException>(() => flats.Settle(Megabytes(least), Threaded));
            Assert.Equal(Problem.TableOverLimit, refusal.Reason.Problem);
        });

        static MemoryBudget Megabytes(long size) => new(size << 20);
    }

    /// <summary>Release 1.1 went on in rounds, so its tiles may be further on than the last round of today.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(100)]
    public void ARunResumesAfterMoreRounds(int more)
    {
        using var tiled = new TiledCase(Meander(48, 40), tileSize: 16);
        RunFlats(tiled, (run, flats) =>
        {
            for (int round = FlatSteps.MostRounds + 1; round <= FlatSteps.MostRounds + more; round++)
            {
                foreach (int tile in run.Layout.Tiles)
                    flats.Route(round, tile, Threaded);
            }
        });
    }

    /// <summary>Runs a case, compares its flats with those in memory, and gives the stages that routed them.</summary>
    private static string[] RunFlats(TiledCase tiled, Action<TiledRun, FlatSteps>? beforeSettling = null)
    {
        bool edgesAreOutlets = tiled.Request.Rain is not null;
        string[] stages = [];
        tiled.Run((run, work) =>
        {
            foreach (Stage stage in run.Stages.TakeWhile(stage => stage.Name != "settle-flats"))
                run.Run(stage, stage.Steps, work);
            beforeSettling?.Invoke(run, new(run.Layout, run.Store, edgesAreOutlets));
            ThreadRunner.Run(run, work);

            var whole = new TileFrame(run.Layout, tile: 0, run.Layout.Grid.Bounds);
            Assert.Equal(
                new RoutedSurface(tiled.Dem.Surface, edgesAreOutlets).Graph(work).Directions,
                run.Store.ReadGraph(FlatSteps.Routed, whole).Directions);
            stages = [.. run.Stages.Select(stage => stage.Name).Where(name => name.Contains("flats"))];
        });
        return stages;
    }

    /// <summary>Level water that runs to and fro between walls, to one outlet.</summary>
    private static Surface Meander(int width, int height, int lane = 4) => Of(width, height, (row, column) =>
    {
        if (row == 0 && column == width - 3)
            return 99;
        bool isShore = row == 0 || row == height - 1 || column == 0 || column == width - 1;
        bool isInGap = row / lane % 2 == 1 ? column < lane : column >= width - lane;
        return isShore || (row % lane == 0 && !isInGap) ? 200 : 100;
    });

    /// <summary>Has loops, ties between paths, ground of uneven depth under its fill, and a sink or a hole.</summary>
    private static Surface Maze(int width, int height, int seed)
    {
        var random = new Random(seed);
        int depths = 1 + random.Next(3);
        double walls = 0.55 * random.NextDouble();
        Surface maze = On(Rough(width, height, seed).Grid, (row, column) =>
        {
            bool isShore = row == 0 || row == height - 1 || column == 0 || column == width - 1;
            bool isDyke = row % 10 == 0 && (row % 20 == 0 ? column > 6 : column < width - 7);
            if (row < 4 && column == width - 1)
                return 100;
            return isShore || isDyke || random.NextDouble() < walls ? 200 : 100 - random.Next(depths);
        });
        int cell = maze.Grid.Cell(1 + random.Next(8), 1 + random.Next(width - 2));
        if (random.Next(2) == 0)
            return maze with { Sinks = [cell] };
        maze.Heights[cell] = float.NaN;
        return maze;
    }
}
