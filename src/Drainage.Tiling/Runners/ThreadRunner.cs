using Drainage.Tiling.Runs;

namespace Drainage.Tiling.Runners;

/// <summary>The runner for one machine.</summary>
internal static class ThreadRunner
{
    public static void Run(TiledRun run, Work work)
    {
        int[][] pending = Array.ConvertAll(run.Stages, run.Pending);
        work.Progress.Begin("Starting", pending.Sum(steps => steps.Length));
        foreach (var (index, stage) in run.Stages.Index())
        {
            work.Progress.Stage = Invariant($"Stage {index + 1} of {run.Stages.Length}: {stage.Name}");
            run.Run(stage, pending[index], work);
        }
    }
}
