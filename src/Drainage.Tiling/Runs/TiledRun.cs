using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Runs;

/// <summary>A run's stages and its record of which are done. Threads and cluster jobs both work through this.</summary>
internal sealed class TiledRun
{
    public const string WorkName = "drainage.work";

    public TiledRun(string destination, Plan plan, MemoryBudget budget)
    {
        (Destination, Plan, Budget) = (destination, plan, budget);
        var mosaic = new Mosaic(plan.Files);
        Layout = new(mosaic.Grid, plan.TileSize);
        var store = new TileStore(StepsFolder, Layout);
        var outputs = new OutputFolder(destination, Layout);
        Stages = new StageList(plan, Layout, store, outputs, budget).For(mosaic);
    }

    public string Destination { get; }

    public string WorkFolder => Path.Join(Destination, WorkName);

    public Plan Plan { get; }

    public MemoryBudget Budget { get; }

    public TileLayout Layout { get; }

    public Stage[] Stages { get; }

    public string[] Outputs => [.. Plan.Rasters().Select(raster => raster.Vrt).Append(OutputFolder.NetworkFile).Append(OutputFolder.BasinsFile).Select(name => Path.Join(Destination, name))];

    public bool IsFinished => File.Exists(FinishedMark);

    private string StepsFolder => Path.Join(WorkFolder, "steps");

    private string FinishedMark => Path.Join(WorkFolder, "finished");

    public static string PlanFile(string destination) => Path.Join(destination, WorkName, "plan.json");

    public int[] Pending(Stage stage) => [.. Enumerable.Range(0, stage.Steps).Where(step => !File.Exists(Mark(stage, step)))];

    /// <summary>Runs steps of one stage, marking each done after its files are whole.</summary>
    public void Run(Stage stage, int[] steps, Work work)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Mark(stage, 0))!);
        Budget.ForTiles(Layout, steps, alone: stage.Steps > 1, work, (step, own) =>
        {
            stage.Run(step, own);
            File.WriteAllBytes(Mark(stage, step), []);
            work.Progress.Advance();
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
}
