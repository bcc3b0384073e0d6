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
    /// <summary>The last stage whose input the archives hold.</summary>
    private const string LastResumed = "network";

    private static readonly Surface Terrain = Rough(20, 18, seed: 11);

    [Fact]
    public void EveryFormatResumesAfterEveryStage()
    {
        for (int format = 1; format <= Plan.CurrentFormat; format++)
        {
            string archive = Path.Join(AppContext.BaseDirectory, "WorkFolders", $"format-{format}.zip");
            string? resumed = null;
            for (int done = 1; resumed != LastResumed; done++)
                resumed = ResumeAfter(done, archive);
        }
    }

    /// <returns>The name of the first stage that was run.</returns>
    private static string ResumeAfter(int stages, string archive)
    {
        using var tiled = new TiledCase(Terrain, tileSize: 10, carve: true);
        ZipFile.ExtractToDirectory(archive, tiled.Request.Destination);
        var run = TiledRun.Open(tiled.Request.Destination, tiled.Request.MemoryLimit);
        foreach (Stage stage in run.Stages.Skip(stages))
            Directory.Delete(run.Folder.Marks(stage.Name), recursive: true);
        ThreadRunner.Run(run, Threaded);

        Surface carved = tiled.Raster("carved");
        IEnumerable<int> inner = carved.Cells().Where(cell => !carved.IsOutlet(cell));
        Assert.All(inner, cell => Assert.True(carved.HasLowerNeighbour(cell)));
        tiled.AssertRoutedAs(carved.AsDem());
        return run.Stages[stages].Name;
    }
}
