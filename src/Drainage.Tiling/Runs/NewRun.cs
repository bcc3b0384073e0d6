using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Runs;

/// <summary>Plans a run. An earlier run's files are removed only once the new one has passed its checks.</summary>
internal static class NewRun
{
    /// <summary>Work files and outputs at their largest, with poor compression.</summary>
    private const int DiskPerCell = 24, MoreToCarve = 6;

    public static TiledRun Start(TiledRequest request, WorkFolder folder, Work work)
    {
        string[] oldOutputs = OutputFolder.Existing(request.Destination);
        if (oldOutputs.Length > 0 && !request.Force)
        {
            throw new DrainageException(
                ErrorId.OutputExists,
                $"'{oldOutputs[0]}' already exists. Add -Force to replace it, or choose another -Destination.");
        }

        string inputs = Path.Join(folder.Root, $"inputs-{Guid.NewGuid():N}");
        using var scratch = new Scratch(inputs);
        var opener = new RasterOpener(request.Options with { IsWhole = false }, scratch, work);
        RasterFile[] files = [.. opener.OpenTiles(request.Paths)];
        RequireApart(opener.Sources, [.. oldOutputs, folder.Root]);
        Array.ForEach(oldOutputs, SqliteLogs.RequireMerged);

        var budget = new MemoryBudget(request.MemoryLimit);
        var plan = new Plan(
            Paths: request.Paths,
            Parameters: request.Parameters,
            Stamps: [.. request.Paths.Concat(opener.Sources).SelectMany(InputStamp.Of).Distinct()],
            Files: files,
            TileSize: request.TileSize ?? budget.TileSize,
            Threshold: request.Threshold,
            Carve: request.Carve,
            KeepSea: request.KeepSea,
            SeaLevel: request.SeaLevel);
        var run = new TiledRun(request.Destination, plan, budget);
        budget.Require(request.Paths[0], run.Layout);
        RequireDisk(run);

        // The old plan goes first, so that a run that is half removed cannot be resumed.
        File.Delete(folder.PlanFile);
        foreach (string path in oldOutputs.Concat(folder.Contents().Where(path => path != inputs)))
            Delete(path);
        plan.Save(folder.PlanFile);
        return run;
    }

    private static void RequireApart(IEnumerable<string> sources, string[] outputs)
    {
        string? own = sources.FirstOrDefault(source => outputs.Any(output => SameFile.IsAtOrUnder(source, output)));
        if (own is null)
            return;
        throw new DrainageException(
            ErrorId.OutputExists,
            $"The input '{own}' would be replaced by the run's own output. Choose another -Destination.");
    }

    private static void RequireDisk(TiledRun run)
    {
        double perCell = DiskPerCell + (run.Plan.Carve ? MoreToCarve : 0);
        double needed = run.Layout.Grid.CellCount * perCell;
        double free = new DriveInfo(run.Destination).AvailableFreeSpace;
        if (needed <= free)
            return;
        throw new DrainageException(
            ErrorId.WriteFailed,
            Invariant($"The run needs up to {needed / 1e9:F1} GB in '{run.Destination}', ")
            + Invariant($"which has {free / 1e9:F1} GB free. Make room, or choose another -Destination."));
    }

    private static void Delete(string path)
    {
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        else
            File.Delete(path);
    }
}
