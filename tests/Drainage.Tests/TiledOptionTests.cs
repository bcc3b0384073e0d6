using Drainage.Tiling.Runners;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Each option of a run in tiles of 8 cells gives what it gives in memory.</summary>
[Trait("Needs", "Gdal")]
public class TiledOptionTests
{
    private static readonly Gen<(Surface, int)> Cases = Gen.Select(Random(most: 44), Gen.Int);

    [Fact]
    public void VoidsOfAnySizeAreRepairedWithTheSameBits() => ForAll(Gen.Int, seed =>
    {
        var random = new Random(seed);
        Surface rough = Rough(60, 50, seed);
        for (int count = 0; count < 4; count++)
        {
            var hole = new Window(random.Next(50), random.Next(60), 1, 1).Grow(random.Next(count == 0 ? 20 : 5));
            foreach (Run row in rough.Grid.RunsOf(hole.Within(rough.Grid.Bounds.Grow(count == 0 ? -1 : 0))))
                rough.Heights.AsSpan(row.Start, row.Length).Fill(float.NaN);
        }

        using var tiled = new TiledCase(rough, request => request with { Repair = true });
        tiled.Run();
        Surface repaired = Voids.Repair(tiled.Dem.Surface, long.MaxValue, Threaded);
        Assert.Equal(DepressionFill.Fill(repaired, Threaded).Heights, tiled.Raster("filled").Heights);
        tiled.AssertRoutedAs(repaired.AsDem());
    }, 8);

    [Fact]
    public void SinksAndAThresholdByArea() => ForAll(Random(most: 44, sinks: true), surface =>
    {
        double area = 7.5 * surface.Grid.Spacing(0).SquareKilometres;
        using var tiled = new TiledCase(surface, request => request with { ThresholdArea = area });
        tiled.Run();
        Assert.Equal(surface.Sinks, tiled.Dem.Surface.Sinks);
        Assert.Equal(DepressionFill.Fill(tiled.Dem.Surface, Threaded).Heights, tiled.Raster("filled").Heights);
        tiled.AssertRoutedAs(tiled.Dem);
    }, 12);

    [Fact]
    public void CarvingLeadsToTheSinks() => ForAll(Random(most: 44, sinks: true), surface =>
    {
        using var tiled = new TiledCase(surface, request => request with { Carve = true });
        tiled.Run();
        Surface carved = tiled.Raster("carved") with { Sinks = surface.Sinks };
        Assert.All(carved.Cells(), cell => Assert.True(carved.IsOutlet(cell) || carved.HasLowerNeighbour(cell)));
        tiled.AssertRoutedAs(carved.AsDem());
    }, 6);

    [Theory]
    [InlineData(SnapMode.Nearest, null)]
    [InlineData(SnapMode.Largest, 200.0)]
    [InlineData(SnapMode.Area, null)]
    public void GaugesGetTheirWatersheds(SnapMode mode, double? metres) => ForAll(Cases, given =>
    {
        var (surface, seed) = given;
        List<UserPoint> gauges = GaugesOn(surface, new(seed));
        var snapping = new Snapping(mode, metres);
        using var tiled = new TiledCase(
            surface, request => request with { ReadGauges = (_, _) => gauges, Snapping = snapping });
        List<string> said = [], saidInMemory = [];
        tiled.Run(work: Telling(said));

        StreamNetwork network = MissingSteps.ToNetwork(tiled.Dem, new(6), Threaded);
        Basin[] basins = Watersheds.AtGauges(network, gauges, snapping, split: false, "", Telling(saidInMemory));
        tiled.AssertSameBasins(basins, "watersheds");
        string aboutTheFile = $"'{tiled.Request.Paths[0]}'";
        Assert.Equal(saidInMemory, said.Where(remark => !remark.StartsWith(aboutTheFile, StringComparison.Ordinal)));
    }, 7);

    [Theory]
    [InlineData("MaxArraySize = 1001\nSchedulerParameters = (null)", 1001)]
    [InlineData("MaxArraySize = 100000\nSchedulerParameters = bf_continue,max_array_tasks=50", 50)]
    public void AnArrayKeepsToTheSitesLimits(string settings, int most) =>
        Assert.Equal(most, SlurmCommands.MostTasksIn(settings));

    [Theory]
    [InlineData("--clusters=east,west", "east,west")]
    [InlineData("-Meast", "east")]
    [InlineData("--time=5", null)]
    public void TheClusterIsTakenFromTheOptions(string option, string? clusters) =>
        Assert.Equal(clusters, new SlurmOptions([option], _ => null).Clusters);

    [Fact]
    public void TheQueueOfAnotherClusterIsRead()
    {
        List<SlurmTask> tasks = SlurmCommands.TasksIn(
            "CLUSTER: east\n7|0|PREEMPTED|None\n8|1|PENDING|launch failed requeued held\n");
        Assert.Equal([(true, false), (false, true)], tasks.Select(task => (task.HasFailed, task.IsHeld)));
    }

    private static Work Telling(List<string> said) =>
        new() { Threads = 1, Warn = said.Add, Report = error => said.Add(error.Message) };

    /// <summary>Points, of which some share a cell or miss the land, and two squares.</summary>
    private static List<UserPoint> GaugesOn(Surface surface, Random random)
    {
        Grid grid = surface.Grid;
        var gauges = new List<UserPoint>();
        for (int id = 1; id <= 14; id++)
        {
            MapPoint point = grid.Point((grid.Height + 1) * random.NextDouble(), grid.Width * random.NextDouble());
            double area = (1 + 40 * random.NextDouble()) * grid.Spacing(0).SquareKilometres;
            Window square = new Window(random.Next(grid.Height), random.Next(grid.Width), 5, 5).Within(grid.Bounds);
            gauges.Add(new(id, $"g{id}", id == 5 ? gauges[0].Point : point)
            {
                AreaKm2 = id % 3 == 0 ? null : area,
                Cells = id < 13 ? [] : [.. grid.RunsOf(square).SelectMany(row => row.Cells).Select(grid.IndexOf)],
            });
        }

        return gauges;
    }
}
