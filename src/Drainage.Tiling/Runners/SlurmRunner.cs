using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Drainage.Tiling.Runs;

namespace Drainage.Tiling.Runners;

/// <summary>Submits each stage as a job array that waits for the one before, then watches. Slurm does all the scheduling.</summary>
/// <param name="worker">The command that reaches <see cref="TileWorker"/> on a node.</param>
/// <param name="options">For sbatch; they come after our defaults, and so override them.</param>
internal sealed partial class SlurmRunner(string[] worker, string[] options)
{
    /// <summary>Enough for a task's start-up not to matter.</summary>
    private const long CellsInTask = 16 << 20;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1), LongestPause = TimeSpan.FromSeconds(30);
    private static readonly string[] Failed = ["FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE"];

    private readonly List<(string Id, Stage Stage)> jobs = [];

    public void Run(TiledRun run, Work work)
    {
        // Jobs of an earlier call, whose shell was killed, must not work on the same files.
        string name = $"drainage-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(run.Destination)))[..12]}";
        Cancel(name);
        while (Queue(name, "--states=RUNNING,COMPLETING").Length > 0)
            Pause(FirstPause, work);
        try
        {
            Submit(run, name, work);
            Watch(run, name, work);
        }
        catch
        {
            Cancel(name);
            throw;
        }
    }

    private static void Cancel(string name) => Call("scancel", $"--name={name}", $"--user={Environment.UserName}");

    /// <summary>The array's id, the task's index and its state.</summary>
    private static string[][] Queue(string name, string states) =>
        [.. Call("squeue", "--noheader", "--array", states, $"--name={name}", "--format=%F %K %T").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))];

    private static void Pause(TimeSpan pause, Work work)
    {
        work.Cancellation.WaitHandle.WaitOne(pause);
        work.ThrowIfStopped();
    }

    private static string Logs(TiledRun run) => Path.Join(run.WorkFolder, "logs");

    private static string Call(string program, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new DrainageException(
                ErrorId.ClusterJobFailed, $"Slurm's {program} failed: {errors.Result.Trim().ReplaceLineEndings(" ")}. Check -SlurmOption and the cluster; the same command then resumes.");
        }
        catch (Win32Exception error)
        {
            throw new DrainageException(ErrorId.ClusterJobFailed, $"Cannot run Slurm's {program}. Use -Slurm on a machine that submits to the cluster, or leave it out.", error);
        }
    }

    [GeneratedRegex(@"^MaxArraySize\s*=\s*(\d+)", RegexOptions.Multiline)]
    private static partial Regex MaxArraySize();

    private void Submit(TiledRun run, string name, Work work)
    {
        string script = Path.Join(Directory.CreateDirectory(Logs(run)).FullName, "job.sh");
        File.WriteAllText(script, Resource.Text("job.sh", typeof(SlurmRunner)));
        int largest = int.Parse(MaxArraySize().Match(Call("scontrol", "show", "config")).Groups[1].Value, null);
        foreach (Stage stage in run.Stages.Where(stage => run.Pending(stage).Length > 0))
        {
            work.ThrowIfStopped();
            long tasks = Math.Max(1, Math.Min(Math.Min(largest, stage.Steps), Math.Max(2, run.Layout.Grid.CellCount / CellsInTask)));
            string[] after = jobs is [.., var last] ? [$"--dependency=afterok:{last.Id}", "--kill-on-invalid-dep=yes"] : [];
            string id = Call("sbatch",
            [
                Invariant($"--mem={run.Budget.Limit >> 20}M"), "--cpus-per-task=1", "--requeue", .. options,
                "--parsable", $"--job-name={name}", Invariant($"--array=0-{tasks - 1}"), .. after, "--chdir=/", "--open-mode=append",
                $"--output={Path.Join(Logs(run).Replace("%", "%%", StringComparison.Ordinal), stage.Name)}-%a.log",
                script, .. worker, run.Destination, stage.Name, Invariant($"{tasks}"), Invariant($"{run.Budget.Limit}"),
            ]);
            jobs.Add((id.Split(';')[0].Trim(), stage));
        }
    }

    private void Watch(TiledRun run, string name, Work work)
    {
        long left = jobs.Sum(job => run.Pending(job.Stage).Length), started = Stopwatch.GetTimestamp();
        work.Progress.Begin("Waiting for Slurm", left);
        while (true)
        {
            // The queue first: a task that has left it has written all that it will.
            string[][] tasks = [.. Queue(name, "--states=all").Where(task => jobs.Exists(job => job.Id == task[0]))];
            var unfinished = jobs.Select(job => (job.Id, job.Stage, Steps: run.Pending(job.Stage).Length)).Where(job => job.Steps > 0).ToList();
            if (unfinished is not [var (id, stage, _), ..])
                return;
            string[][] own = Array.FindAll(tasks, task => task[0] == id);
            if (Array.Find(own, task => Failed.Contains(task[2])) is var failed && (failed is not null || own.All(task => task[2] == "COMPLETED")))
                throw Failure(run, stage, id, failed);

            work.Progress.Stage = $"Slurm job {id}: {stage.Name}";
            work.Progress.Advance(left - (left = unfinished.Sum(job => job.Steps)));
            Pause(TimeSpan.FromTicks(Math.Clamp(Stopwatch.GetElapsedTime(started).Ticks / 50, FirstPause.Ticks, LongestPause.Ticks)), work);
        }
    }

    /// <param name="task">Null where Slurm has already forgotten the job.</param>
    private static DrainageException Failure(TiledRun run, Stage stage, string id, string[]? task)
    {
        string? log = Directory.GetFiles(Logs(run), $"{stage.Name}-{task?[1] ?? "*"}.log").MaxBy(file => new FileInfo(file).Length);
        string said = log is null ? "It left no log; check that the nodes share this folder" : $"Its log, '{log}', ends: {string.Join(" ", File.ReadLines(log).TakeLast(8)).TrimEnd('.')}";
        return new(ErrorId.ClusterJobFailed, $"Step '{stage.Name}' (Slurm job {id}) ended as {task?[2] ?? "unfinished"}. {said}. The jobs waiting on it were cancelled; the same command resumes.");
    }
}
