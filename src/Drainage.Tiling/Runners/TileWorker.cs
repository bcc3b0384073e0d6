using System.Globalization;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling;

/// <summary>What a cluster task runs. Public so that the module's own job script can call it; not for users.</summary>
public static class TileWorker
{
    /// <summary>Takes every <paramref name="tasks"/>th step of a stage, from the one that its place in the array gives.</summary>
    public static int Run(string destination, string stageName, int tasks, long memoryLimit)
    {
        try
        {
            var run = new TiledRun(destination, Plan.Load(TiledRun.PlanFile(destination)), new(memoryLimit));
            Stage stage = run.Stages.Single(stage => stage.Name == stageName);
            int task = Variable("SLURM_ARRAY_TASK_ID", 0);
            run.Run(stage, Array.FindAll(run.Pending(stage), step => step % tasks == task), new() { Threads = Variable("SLURM_CPUS_PER_TASK", 1), Warn = Console.Error.WriteLine });
            return 0;
        }
        catch (Exception error) when (error is DrainageException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }

    private static int Variable(string name, int otherwise) => int.TryParse(Environment.GetEnvironmentVariable(name), CultureInfo.InvariantCulture, out int value) ? value : otherwise;
}
