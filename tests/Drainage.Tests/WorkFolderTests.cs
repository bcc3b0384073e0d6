using System.IO.Compression;
using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;
using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>
/// A run that an earlier release left unfinished must resume. Each archive holds the work files of every stage in one
/// format, for a run on the terrain below. Never replace one of a released format: add the next beside it.
/// </summary>
[Trait("Needs", "Gdal")]
public class WorkFolderTests
{
    /// <summary>Set this variable to 1 to make the archives of the current format again, in the source tree.</summary>
    private const string WriteArchives = "DRAINAGE_WRITE_ARCHIVES";

    private static readonly Surface Terrain = Rough(20, 18, seed: 11);

    private static readonly string[] StagesOfFormat1 =
    [
        "read", "join-sea", "ground", "passes", "join-passes", "fill", "flats", "flats-again", "join-flats", "paths",
        "join-paths", "cut", "descend", "links", "join-links", "accumulate", "network", "basins", "rasters",
    ];

    public static TheoryData<string> StopsOfFormat1 => [.. StagesOfFormat1.Skip(1)];

    [Theory]
    [MemberData(nameof(StopsOfFormat1))]
    public void ACarvedRunOfFormat1Resumes(string stoppedAt)
    {
        using var tiled = new TiledCase(Terrain, request => request with { TileSize = 10, Carve = true });
        WorkFolder folder = Unpack("format-1.zip", tiled);
        foreach (string stage in StagesOfFormat1.SkipWhile(stage => stage != stoppedAt))
            Directory.Delete(folder.Marks(stage), recursive: true);

        tiled.Run();

        Surface carved = tiled.Raster("carved");
        Assert.All(carved.Cells(), cell => Assert.True(carved.IsOutlet(cell) || carved.HasLowerNeighbour(cell)));
        tiled.AssertRoutedAs(carved.AsDem());
        Assert.Equal(Plan.CurrentFormat, Plan.Load(folder.PlanFile).Format);
    }

    /// <summary>Each stage is run again on the archived files of those before it.</summary>
    [Theory]
    [InlineData("format-2.zip")]
    [InlineData("format-2-carved.zip")]
    [InlineData("format-3.zip")]
    [InlineData("format-3-carved.zip")]
    public void ALaterRunResumesAtEveryStage(string archive)
    {
        using TiledCase fresh = CaseOf(archive);
        fresh.Run();
        string[] expected = fresh.Outputs();
        for (int done = 1; ; done++)
        {
            using TiledCase tiled = CaseOf(archive);
            WorkFolder folder = Unpack(archive, tiled);
            string[] stages = StagesOf(tiled);
            Undo(stages.Skip(done), folder, tiled);

            tiled.Run();
            Assert.Equal(expected, tiled.Outputs());
            if (stages[done] == "rasters")
                return;
        }
    }

    [Theory]
    [InlineData("accumulate", "")]
    [InlineData("network", "accumulate")]
    [InlineData("basins", "accumulate")]
    [InlineData("exits", "")]
    [InlineData("watersheds", "divides")]
    [InlineData("rasters", "")]
    public void ARunOfFormat2RepeatsOnlyAStageWhoseChangedFilesAreStillNeeded(string stoppedAt, string repeated)
    {
        using TiledCase tiled = CaseOf("format-2.zip");
        WorkFolder folder = Unpack("format-2.zip", tiled);
        Undo([.. StagesOf(tiled).SkipWhile(stage => stage != stoppedAt)], folder, tiled);
        string[] before = folder.BegunStages();

        Migration.Upgrade(Plan.Load(folder.PlanFile) with { Rain = null }, tiled.Request.Destination);

        Assert.Equal(repeated, string.Concat(before.Except(folder.BegunStages())));
    }

    [Fact]
    public void AFloodOfFormat2FindsItsWaterAgainAndKeepsItsFlow()
    {
        using TiledCase fresh = CaseOf("format-2.zip"), tiled = CaseOf("format-2.zip");
        fresh.Run();
        Unpack("format-2.zip", tiled);

        string[] pending = [];
        tiled.Run((run, work) =>
        {
            pending = [.. run.Stages.Where(stage => run.Pending(stage).Length > 0).Select(stage => stage.Name)];
            ThreadRunner.Run(run, work);
        });

        Assert.Equal(fresh.Outputs(), tiled.Outputs());
        Assert.Equal(["level", "rasters"], [pending[0], pending[^1]]);
    }

    [Fact]
    public void AFinishedFloodOfFormat2StaysAsItIsWithAWarning()
    {
        using TiledCase tiled = CaseOf("format-2.zip");
        WorkFolder folder = Unpack("format-2.zip", tiled);
        var run = TiledRun.Open(tiled.Request.Destination, 1 << 30);
        foreach (string raster in run.Outputs.Where(file => Path.GetExtension(file) == ".vrt"))
            File.WriteAllText(raster, "");
        folder.Finish();
        byte[] network = File.ReadAllBytes(tiled.PathOf("out/network.gpkg"));
        var warnings = new List<Message>();

        tiled.Run(work: Threaded with { Warn = warnings.Add });

        Assert.Equal(network, File.ReadAllBytes(tiled.PathOf("out/network.gpkg")));
        Assert.Contains(warnings, warning => warning.Problem == Problem.RunWithOldWater);
    }

    [Fact]
    public void ARunOfFormat2NoticesACompanionThatItDidNotStamp()
    {
        using TiledCase tiled = CaseOf("format-2.zip");
        Unpack("format-2.zip", tiled);
        File.SetLastWriteTimeUtc(Path.ChangeExtension(tiled.Request.Sinks!.Path, ".dbf"), DateTime.UtcNow.AddHours(1));
        Assert.Contains("sinks.dbf' has changed", Assert.Throws<DrainageException>(() => tiled.Run()).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-carved")]
    public void TheArchivesOfTheCurrentFormatHoldTheFilesOfEveryStage(string kind)
    {
        string archive = $"format-{Plan.CurrentFormat}{kind}.zip";
        using TiledCase tiled = CaseOf(archive);
        tiled.Run((run, work) =>
        {
            ThreadRunner.Run(run, work);
            string[] files = FilesToArchive(run.Destination);
            if (Environment.GetEnvironmentVariable(WriteArchives) == "1")
                Pack(archive, files, tiled);

            using ZipArchive saved = ZipFile.OpenRead(PathOf(archive));
            Assert.True(
                files.SequenceEqual(saved.Entries.Select(entry => entry.FullName)),
                $"A run now writes other files than {archive} holds. See 'Changing it' in docs/architecture.md.");
        });
    }

    /// <summary>Between them, the two runs have every option.</summary>
    internal static TiledCase CaseOf(string archive)
    {
        if (archive.Contains("carved"))
            return new(Terrain, request => request with { TileSize = 10, Carve = true });
        Surface valley = Of(20, 18, (row, column) => (row, column) switch
        {
            (3, 9 or 10) => double.NaN,
            ( > 6 and < 13, > 3 and < 14) => 40,
            (9, 16) => 35,
            _ => 70 - 2 * column + 4 * Math.Abs(row - 9),
        });
        UserPoint[] gauges =
            [new(1, "mouth", valley.Grid.Point(9.5, 18.5)), new(2, "lake", valley.Grid.Point(9.5, 6.5))];
        return new(
            valley with { Sinks = [valley.Grid.Cell(15, 10)] },
            request => request with { TileSize = 10, Rain = 10, Repair = true, ReadGauges = (_, _) => [.. gauges] });
    }

    private static string PathOf(string archive) => Path.Join(AppContext.BaseDirectory, "WorkFolders", archive);

    private static string[] StagesOf(TiledCase tiled) =>
        [.. TiledRun.Open(tiled.Request.Destination, 1 << 30).Stages.Select(stage => stage.Name)];

    private static void Undo(IEnumerable<string> stages, WorkFolder folder, TiledCase tiled)
    {
        foreach (string stage in stages)
        {
            Directory.Delete(folder.Marks(stage), recursive: true);
            File.Delete(tiled.PathOf($"out/{stage}.gpkg"));
        }
    }

    /// <summary>The VRTs are left out, since they name the input and every resumed run writes them.</summary>
    private static string[] FilesToArchive(string destination) =>
    [
        .. Directory.GetFiles(destination, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) != ".vrt" && Path.GetFileName(file) != "lock")
            .Select(file => Path.GetRelativePath(destination, file).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Writes an archive beside the tests and in the source tree. Its plan names no real folder.</summary>
    private static void Pack(string archive, string[] files, TiledCase tiled)
    {
        using (var zip = new ZipArchive(File.Create(PathOf(archive)), ZipArchiveMode.Create))
        {
            foreach (string file in files)
            {
                string path = tiled.PathOf($"out/{file}");
                using Stream entry = zip.CreateEntry(file).Open();
                entry.Write(Path.GetFileName(file) == "plan.json"
                    ? Encoding.UTF8.GetBytes(File.ReadAllText(path).Replace(tiled.PathOf(""), "/data"))
                    : File.ReadAllBytes(path));
            }
        }

        string sources = typeof(WorkFolderTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "SourceFolder").Value!;
        File.Copy(PathOf(archive), Path.Join(sources, "../tests/Drainage.Tests/WorkFolders", archive), overwrite: true);
    }

    /// <summary>The plan is made to name the case's own input, as if the run had begun on that.</summary>
    private static WorkFolder Unpack(string archive, TiledCase tiled)
    {
        ZipFile.ExtractToDirectory(PathOf(archive), tiled.Request.Destination);
        var folder = new WorkFolder(tiled.Request.Destination);
        JsonNode plan = JsonNode.Parse(File.ReadAllText(folder.PlanFile))!;
        plan["Paths"] = new JsonArray(tiled.Request.Paths[0]);
        IEnumerable<InputStamp> stamps = tiled.Request.Paths.Concat(tiled.Request.OverlayPaths)
            .SelectMany(InputStamp.Of)
            .Where(stamp => plan[nameof(Plan.StampsAllCompanions)] is not null || !stamp.IsNewKind());
        plan["Stamps"] = System.Text.Json.JsonSerializer.SerializeToNode(stamps);
        File.WriteAllText(folder.PlanFile, plan.ToJsonString());
        return folder;
    }
}
