using System.ComponentModel;
using System.Diagnostics;

namespace Drainage.Benchmarks;

internal static class Timing
{
    public static double Best(Action job, int runs = 3) => Enumerable.Range(0, runs).Min(_ =>
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    /// <summary>Runs a program and gives what it printed; null if it is not installed.</summary>
    public static string? Execute(string program, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed: {errors.Result}");
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>Seconds for one run; NaN if the program is not installed.</summary>
    public static double Program(string program, params string[] arguments)
    {
        bool ran = false;
        double seconds = Best(() => ran = Execute(program, arguments) is not null, runs: 1);
        return ran ? seconds : double.NaN;
    }

    public static string Ratio(double theirs, double ours) => double.IsNaN(theirs) ? "-" : $"{theirs / ours:F1}";
}
