using System.IO.Compression;
using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>
/// A run that an earlier release left unfinished must resume. Each archive holds the work files of every
/// stage in one format, for a carved run on the terrain below. Never replace one: add the next beside it.
/// </summary>
public class WorkFolderTests
{
    private static readonly Surface Terrain = Rough(20, 18, seed: 11);

    [Fact]
    public void EveryFormatResumesAfterEveryStage()
    {
        for (int format = 1; format <= Plan.CurrentFormat; format++)
        {
            for (int done = 1; ResumeAfter(done, Path.Join(AppContext.BaseDirectory, "WorkFolders", $"format-{format}.zip"));)
                done++;
        }
    }

    /// <returns>False for the last stage whose input the archive holds.</returns>
    private static bool ResumeAfter(int stages, string archive)
    {
        using var tiled = new TiledCase(Terrain, tileSize: 10, carve: true);
        string destination = tiled.Request.Destination;
        ZipFile.ExtractToDirectory(archive, destination);
        var run = new TiledRun(destination, Plan.Load(TiledRun.PlanFile(destination)), new(tiled.Request.MemoryLimit));
        foreach (Stage stage in run.Stages.Skip(stages))
            Directory.Delete(Path.Join(run.WorkFolder, "steps", "done", stage.Name), recursive: true);
        ThreadRunner.Run(run, Threaded);

        Surface carved = tiled.Raster("carved");
        Assert.All(carved.Cells().Where(cell => !carved.IsOutlet(cell)), cell => Assert.True(carved.HasLowerNeighbour(cell)));
        tiled.AssertRoutedAs(carved.AsDem());
        return run.Stages[stages].Name != "network";
    }
}
