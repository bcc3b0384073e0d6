using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Drainage.Tiling.Runners;

/// <summary>One task of a job array, as the queue shows it.</summary>
internal sealed record SlurmTask(string JobId, string Index, string State)
{
    public bool IsCompleted => State == "COMPLETED";

    public bool HasFailed =>
        State is "FAILED" or "CANCELLED" or "TIMEOUT" or "OUT_OF_MEMORY" or "NODE_FAIL" or "BOOT_FAIL" or "DEADLINE";
}

/// <summary>Calls Slurm's programs, and reads their answers.</summary>
internal static partial class SlurmCommands
{
    /// <returns>The job's id, without the name of the cluster that may follow it.</returns>
    public static string Submit(string[] arguments) => Call("sbatch", arguments).Split(';')[0].Trim();

    public static void Cancel(string jobName) => Call("scancel", $"--name={jobName}", $"--user={Environment.UserName}");

    public static List<SlurmTask> Queue(string jobName, string states)
    {
        string table = Call(
            "squeue", "--noheader", "--array", $"--states={states}", $"--name={jobName}", "--format=%F %K %T");
        var tasks = new List<SlurmTask>();
        foreach (string line in table.Split('\n'))
        {
            if (line.Split(' ') is [string jobId, string index, string state, ..])
                tasks.Add(new(jobId, index, state));
        }

        return tasks;
    }

    public static int MaxArraySize()
    {
        Match setting = MaxArraySizeSetting().Match(Call("scontrol", "show", "config"));
        return int.Parse(setting.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private static string Call(string program, params string[] arguments)
    {
        using Process process = Start(program, arguments);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode == 0)
            return output;
        string said = errors.Result.Trim().ReplaceLineEndings(" ");
        throw new DrainageException(
            ErrorId.ClusterJobFailed,
            $"Slurm's {program} failed: {said}. Check -SlurmOption and the cluster; the same command then resumes.");
    }

    private static Process Start(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new DrainageException(
                ErrorId.ClusterJobFailed,
                $"Cannot run Slurm's {program}. Use -Slurm on a machine that submits to the cluster, or leave it out.",
                error);
        }
    }

    [GeneratedRegex(@"^MaxArraySize\s*=\s*(\d+)", RegexOptions.Multiline)]
    private static partial Regex MaxArraySizeSetting();
}
