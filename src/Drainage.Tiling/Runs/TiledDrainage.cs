using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Runs;

/// <summary>Starts or resumes a run in a folder.</summary>
internal static class TiledDrainage
{
    /// <summary>Work files and outputs at their largest, with poor compression.</summary>
    private const int DiskPerCell = 24, MoreToCarve = 6;

    private static readonly TiledRaster[] AllRasters = [TiledRaster.Filled, TiledRaster.Carved, TiledRaster.Directions, TiledRaster.Counts];

    /// <param name="runner">Runs the stages that are not done.</param>
    /// <returns>The files written.</returns>
    public static string[] Run(TiledRequest request, Action<TiledRun, Work> runner, Work work)
    {
        if (request.Paths.Select(Path.TrimEndingDirectorySeparator).Contains(request.Destination))
            throw new DrainageException(ErrorId.InvalidArgument, $"'{request.Destination}' is the folder of tiles, where the outputs would be taken for tiles too. Choose another -Destination.");
        try
        {
            string folder = Directory.CreateDirectory(Path.Join(request.Destination, TiledRun.WorkName)).FullName;
            using var held = new FileStream(Path.Join(folder, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            TiledRun run = File.Exists(TiledRun.PlanFile(request.Destination)) && !request.Force ? Resume(request) : Start(request, work);
            if (!run.IsFinished)
                runner(run, work);
            run.Finish();
            return run.Outputs.FirstOrDefault(file => !File.Exists(file)) is { } lost
                ? throw new DrainageException(ErrorId.OutputExists, $"The run in '{request.Destination}' finished earlier, but '{lost}' is gone. Add -Force to start again.")
                : run.Outputs;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new DrainageException(
                ErrorId.WriteFailed,
                $"Cannot work in '{request.Destination}': {error.Message.TrimEnd('.')}. Check its room and permissions, and that no other run uses it; the same command then resumes.",
                error);
        }
    }

    private static TiledRun Resume(TiledRequest request)
    {
        var plan = Plan.Load(TiledRun.PlanFile(request.Destination));
        if (plan.Difference(request) is { } difference)
            throw new DrainageException(ErrorId.OutputExists, $"'{request.Destination}' holds another run: {difference}. Add -Force to start again, or choose another -Destination.");
        var run = new TiledRun(request.Destination, plan, new(request.MemoryLimit));
        run.Budget.Require(plan.Paths[0], run.Layout);
        return run;
    }

    /// <summary>An earlier run's files are removed only once the new one has passed its checks.</summary>
    private static TiledRun Start(TiledRequest request, Work work)
    {
        string folder = Path.Join(request.Destination, TiledRun.WorkName), inputs = Path.Join(folder, $"inputs-{Guid.NewGuid():N}");
        string[] names = [.. AllRasters.SelectMany(raster => new[] { raster.Vrt, raster.Tiles }), OutputFolder.NetworkFile, OutputFolder.BasinsFile];
        string[] old = [.. names.Select(name => Path.Join(request.Destination, name)).Where(Path.Exists)];
        if (old.Length > 0 && !request.Force)
            throw new DrainageException(ErrorId.OutputExists, $"'{old[0]}' already exists. Add -Force to replace it, or choose another -Destination.");

        using var scratch = new Scratch(inputs);
        var opener = new RasterOpener(request.Options with { IsWhole = false }, scratch, work);
        RasterFile[] files = [.. opener.OpenTiles(request.Paths)];
        if (opener.Sources.Find(source => old.Any(output => (source + Path.DirectorySeparatorChar).StartsWith(output + Path.DirectorySeparatorChar, StringComparison.Ordinal))) is { } own)
            throw new DrainageException(ErrorId.OutputExists, $"The input '{own}' would be replaced by the run's own output. Choose another -Destination.");

        var budget = new MemoryBudget(request.MemoryLimit);
        InputStamp[] stamps = [.. request.Paths.Concat(opener.Sources).SelectMany(InputStamp.Of).Distinct()];
        var run = new TiledRun(request.Destination, new(request.Paths, request.Parameters, stamps, files, request.TileSize ?? budget.TileSize, request.Threshold, request.Carve, request.KeepSea), budget);
        budget.Require(request.Paths[0], run.Layout);
        RequireDisk(run);

        File.Delete(TiledRun.PlanFile(request.Destination));
        foreach (string path in old.Concat(Directory.GetFileSystemEntries(folder).Where(path => path != inputs && Path.GetFileName(path) != "lock")))
        {
            if (Directory.Exists(path))
                Directory.Delete(path, recursive: true);
            else
                File.Delete(path);
        }

        run.Plan.Save(TiledRun.PlanFile(request.Destination));
        return run;
    }

    private static void RequireDisk(TiledRun run)
    {
        double needed = run.Layout.Grid.CellCount * (DiskPerCell + (run.Plan.Carve ? MoreToCarve : 0.0)), free = new DriveInfo(run.Destination).AvailableFreeSpace;
        if (needed > free)
        {
            throw new DrainageException(ErrorId.WriteFailed, Invariant(
                $"The run needs up to {needed / 1e9:F1} GB in '{run.Destination}', which has {free / 1e9:F1} GB free. Make room, or choose another -Destination."));
        }
    }
}
