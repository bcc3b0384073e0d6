namespace Drainage.Tiling;

/// <summary>A part of the work: once for each tile, or once for all. It reads and writes only files, and is safe to repeat.</summary>
internal sealed record Stage(string Name, bool PerTile, Action<int, Work> Run);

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

    public int Steps(Stage stage) => stage.PerTile ? Layout.Count : 1;

    public int[] Pending(Stage stage) => [.. Enumerable.Range(0, Steps(stage)).Where(step => !File.Exists(Mark(stage, step)))];

    /// <summary>Runs steps of one stage, marking each done after its files are whole.</summary>
    public void Run(Stage stage, int[] steps, Work work)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Mark(stage, 0))!);
        ForTiles(steps, stage.PerTile, work, (step, own) =>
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
        yield return new("read", true, ground.Read);
        yield return new("join-sea", false, (_, work) => ground.JoinSea(work));
        yield return new("ground", true, ground.Settle);
        yield return new("passes", true, fill.FindPasses);
        yield return new("join-passes", false, (_, work) => fill.Join(work));
        yield return new("fill", true, fill.Fill);
        yield return new("flats", true, flats.Route);
        yield return new("flats-again", true, flats.Route);
        yield return new("join-flats", false, (_, work) => flats.Settle(work));
        if (Plan.Carve)
        {
            var paths = new FlowSteps(this, FlatSteps.Routed);
            yield return new("paths", true, paths.Link);
            yield return new("join-paths", false, (_, work) => paths.Join(work));
            yield return new("cut", true, paths.Cut);
            yield return new("descend", true, flow.Descend);
        }

        yield return new("links", true, flow.Link);
        yield return new("join-links", false, (_, work) => flow.Join(work));
        yield return new("accumulate", true, flow.Accumulate);
        yield return new("network", false, (_, work) => new TiledNetwork(this).Write(work));
        yield return new("basins", false, (_, work) => TiledBasins.Write(this, work));
        yield return new("rasters", false, (_, _) => Array.ForEach(Rasters, raster => raster.WriteVrt(this)));
    }
}
