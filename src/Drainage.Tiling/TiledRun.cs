namespace Drainage.Tiling;

/// <summary>A part of the work, most often one step for each tile or one for all. A step reads and writes only files, and is safe to repeat.</summary>
internal sealed record Stage(string Name, int Steps, Action<int, Work> Run);

/// <summary>A run's stages and its record of which are done. Threads and cluster jobs both work through this.</summary>
internal sealed class TiledRun
{
    public const string WorkName = "drainage.work", NetworkFile = "network.gpkg", BasinsFile = "basins.gpkg";

    public TiledRun(string destination, Plan plan, MemoryBudget budget)
    {
        (Destination, Plan, Budget, Mosaic) = (destination, plan, budget, new(plan.Files));
        Layout = new(Mosaic.Grid, plan.TileSize);
        Store = new(StepsFolder, Layout);
        Stages = [.. ListStages()];
    }

    public string Destination { get; }

    public string WorkFolder => Path.Join(Destination, WorkName);

    public Plan Plan { get; }

    public MemoryBudget Budget { get; }

    public Mosaic Mosaic { get; }

    public TileLayout Layout { get; }

    public TileStore Store { get; }

    public Stage[] Stages { get; }

    public TiledRaster[] Rasters => [Plan.Carve ? TiledRaster.Carved : TiledRaster.Filled, TiledRaster.Directions, TiledRaster.Counts];

    public string[] Outputs => [.. Rasters.Select(raster => raster.Vrt).Append(NetworkFile).Append(BasinsFile).Select(name => Path.Join(Destination, name))];

    public bool IsFinished => File.Exists(FinishedMark);

    private string StepsFolder => Path.Join(WorkFolder, "steps");

    private string FinishedMark => Path.Join(WorkFolder, "finished");

    public static string PlanFile(string destination) => Path.Join(destination, WorkName, "plan.json");

    public int[] Pending(Stage stage) => [.. Enumerable.Range(0, stage.Steps).Where(step => !File.Exists(Mark(stage, step)))];

    /// <summary>Runs steps of one stage, marking each done after its files are whole.</summary>
    public void Run(Stage stage, int[] steps, Work work)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Mark(stage, 0))!);
        ForTiles(steps, alone: stage.Steps > 1, work, (step, own) =>
        {
            stage.Run(step, own);
            File.WriteAllBytes(Mark(stage, step), []);
            work.Progress.Advance();
        });
    }

    /// <summary>As many at once as the budget allows.</summary>
    /// <param name="alone">Whether each gets one thread.</param>
    public void ForTiles(int[] tiles, bool alone, Work work, Action<int, Work> body)
    {
        work = work with { Threads = Budget.Threads(Layout, work.Threads) };
        work.For(tiles.Length, index =>
        {
            Budget.MakeRoom(Layout, work.Threads);
            body(tiles[index], work with { Threads = alone ? 1 : work.Threads, Progress = new() });
        });
    }

    /// <summary>Keeps the plan, so that the same command again has nothing to do.</summary>
    public void Finish()
    {
        File.WriteAllBytes(FinishedMark, []);
        foreach (string folder in Directory.GetDirectories(WorkFolder))
            Directory.Delete(folder, recursive: true);
    }

    private string Mark(Stage stage, int step) => Path.Join(StepsFolder, "done", stage.Name, Invariant($"{step}"));

    private IEnumerable<Stage> ListStages()
    {
        var (ground, fill, flats, flow) = (new GroundSteps(this), new FillSteps(this), new FlatSteps(this), new FlowSteps(this, Plan.Carve ? FlowSteps.Recut : FlatSteps.Routed));
        yield return new("read", ground.Groups.Length, ground.Read);
        yield return new("join-sea", 1, (_, work) => ground.JoinSea(work));
        yield return new("ground", Layout.Count, ground.Settle);
        yield return new("passes", Layout.Count, fill.FindPasses);
        yield return new("join-passes", 1, (_, work) => fill.Join(work));
        yield return new("fill", Layout.Count, fill.Fill);
        yield return new("flats", Layout.Count, flats.Route);
        yield return new("flats-again", Layout.Count, flats.Route);
        yield return new("join-flats", 1, (_, work) => flats.Settle(work));
        if (Plan.Carve)
        {
            var paths = new FlowSteps(this, FlatSteps.Routed);
            yield return new("paths", Layout.Count, paths.Link);
            yield return new("join-paths", 1, (_, work) => paths.Join(work));
            yield return new("cut", Layout.Count, paths.Cut);
            yield return new("descend", Layout.Count, flow.Descend);
        }

        yield return new("links", Layout.Count, flow.Link);
        yield return new("join-links", 1, (_, work) => flow.Join(work));
        yield return new("accumulate", Layout.Count, flow.Accumulate);
        yield return new("network", 1, (_, work) => new TiledNetwork(this).Write(work));
        yield return new("basins", 1, (_, work) => TiledBasins.Write(this, work));
        yield return new("rasters", 1, (_, _) => Array.ForEach(Rasters, raster => raster.WriteVrt(this)));
    }
}
