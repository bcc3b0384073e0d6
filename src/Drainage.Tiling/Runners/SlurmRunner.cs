using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Drainage.Tiling.Runs;

namespace Drainage.Tiling.Runners;

/// <summary>
/// Submits each stage as a job array that waits for the one before, then watches. Slurm does all the scheduling.
/// </summary>
/// <param name="worker">The command that reaches <see cref="TileWorker"/> on a node.</param>
/// <param name="options">For sbatch; they come after our defaults, and so override them.</param>
internal sealed class SlurmRunner(string[] worker, string[] options)
{
    /// <summary>Enough for a task's start-up not to matter.</summary>
    private const long CellsInTask = 16 << 20;

    private const int LogLinesShown = 8;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1), LongestPause = TimeSpan.FromSeconds(30);

    private readonly List<Job> jobs = [];

    public void Run(TiledRun run, Work work)
    {
        // Jobs of an earlier call, whose shell was killed, must not work on the same files.
        string name = JobName(run);
        SlurmCommands.Cancel(name);
        while (SlurmCommands.Queue(name, "RUNNING,COMPLETING").Count > 0)
            Pause(FirstPause, work);
        try
        {
            Submit(run, work);
            Watch(run, work);
        }
        catch
        {
            SlurmCommands.Cancel(name);
            throw;
        }
    }

    /// <summary>The same for every job of every call that works in one destination.</summary>
    private static string JobName(TiledRun run)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(run.Destination));
        return $"drainage-{Convert.ToHexStringLower(hash)[..12]}";
    }

    private static string Script(TiledRun run) => Path.Join(run.Folder.Logs, "job.sh");

    private static void Pause(TimeSpan pause, Work work)
    {
        work.Cancellation.WaitHandle.WaitOne(pause);
        work.ThrowIfStopped();
    }

    /// <summary>A long run asks the controller less often.</summary>
    private static TimeSpan PauseAfter(TimeSpan elapsed) =>
        TimeSpan.FromTicks(Math.Clamp(elapsed.Ticks / 50, FirstPause.Ticks, LongestPause.Ticks));

    /// <summary>For a job with steps left: none of its tasks may have failed, and one must be still to end.</summary>
    private static void RequireAlive(TiledRun run, Job job, List<SlurmTask> queue)
    {
        List<SlurmTask> tasks = queue.FindAll(task => task.JobId == job.Id);
        SlurmTask? failed = tasks.Find(task => task.HasFailed);
        if (failed is null && tasks.Exists(task => !task.IsCompleted))
            return;
        throw new DrainageException(
            ErrorId.ClusterJobFailed,
            $"Step '{job.Stage.Name}' (Slurm job {job.Id}) ended as {failed?.State ?? "unfinished"}. "
            + $"{QuoteLog(run, job.Stage, failed)}. The jobs waiting on it were cancelled; the same command resumes.");
    }

    /// <param name="task">Null where Slurm has already forgotten the job: the longest log is then taken.</param>
    private static string QuoteLog(TiledRun run, Stage stage, SlurmTask? task)
    {
        string[] logs = Directory.GetFiles(run.Folder.Logs, $"{stage.Name}-{task?.Index ?? "*"}.log");
        string? log = logs.MaxBy(file => new FileInfo(file).Length);
        if (log is null)
            return "It left no log; check that the nodes share this folder";
        string ending = string.Join(" ", File.ReadLines(log).TakeLast(LogLinesShown));
        return $"Its log, '{log}', ends: {ending.TrimEnd('.')}";
    }

    private void Submit(TiledRun run, Work work)
    {
        Directory.CreateDirectory(run.Folder.Logs);
        File.WriteAllText(Script(run), Resource.Text("job.sh", typeof(SlurmRunner)));
        long worthwhile = Math.Max(2, run.Layout.Grid.CellCount / CellsInTask);
        long mostTasks = Math.Min(SlurmCommands.MaxArraySize(), worthwhile);
        foreach (Stage stage in run.Stages.Where(stage => run.Pending(stage).Length > 0))
        {
            work.ThrowIfStopped();
            long tasks = Math.Max(1, Math.Min(mostTasks, stage.Steps));
            string id = SlurmCommands.Submit(Arguments(run, stage, tasks));
            jobs.Add(new(id, stage));
        }
    }

    private string[] Arguments(TiledRun run, Stage stage, long tasks)
    {
        string[] defaults = [Invariant($"--mem={run.Budget.Megabytes}M"), "--cpus-per-task=1", "--requeue"];
        string[] array = ["--parsable", $"--job-name={JobName(run)}", Invariant($"--array=0-{tasks - 1}")];
        string[] after = jobs.Count == 0 ? [] : [$"--dependency=afterok:{jobs[^1].Id}", "--kill-on-invalid-dep=yes"];

        // Slurm reads a lone % in a log's path as a pattern.
        string logs = run.Folder.Logs.Replace("%", "%%", StringComparison.Ordinal);
        string[] files = ["--chdir=/", "--open-mode=append", $"--output={Path.Join(logs, stage.Name)}-%a.log"];
        string[] step = [run.Destination, stage.Name, Invariant($"{tasks}"), Invariant($"{run.Budget.Limit}")];
        return [.. defaults, .. options, .. array, .. after, .. files, Script(run), .. worker, .. step];
    }

    private void Watch(TiledRun run, Work work)
    {
        long started = Stopwatch.GetTimestamp();
        long left = jobs.Sum(job => run.Pending(job.Stage).Length);
        work.Progress.Begin("Waiting for Slurm", left);
        while (true)
        {
            // The queue first: a task that has left it has written all that it will.
            List<SlurmTask> queue = SlurmCommands.Queue(JobName(run), "all");
            List<int> pending = jobs.ConvertAll(job => run.Pending(job.Stage).Length);
            int firstUnfinished = pending.FindIndex(steps => steps > 0);
            if (firstUnfinished < 0)
                return;
            Job current = jobs[firstUnfinished];
            RequireAlive(run, current, queue);

            work.Progress.Stage = $"Slurm job {current.Id}: {current.Stage.Name}";
            work.Progress.Advance(left - pending.Sum());
            left = pending.Sum();
            Pause(PauseAfter(Stopwatch.GetElapsedTime(started)), work);
        }
    }

    private sealed record Job(string Id, Stage Stage);
}
