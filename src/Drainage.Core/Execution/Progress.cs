using System.Diagnostics;

namespace Drainage.Execution;

/// <summary>Workers count here; the pipeline thread polls and shows it.</summary>
internal sealed class Progress
{
    private long done;
    private long total;
    private long started;

    public string Stage { get; set; } = "Starting";

    /// <summary>Null where the stage cannot tell its length.</summary>
    public double? Fraction
    {
        get
        {
            // Read once: a worker may begin another stage meanwhile.
            long steps = total;
            return steps > 0 ? Math.Min(1, (double)done / steps) : null;
        }
    }

    public TimeSpan? TimeLeft
    {
        get
        {
            double part = Fraction ?? 0;
            return part > 0 ? Stopwatch.GetElapsedTime(started) * ((1 - part) / part) : null;
        }
    }

    public void Begin(string stage, long steps = 0)
    {
        Stage = stage;
        total = steps;
        done = 0;
        started = Stopwatch.GetTimestamp();
    }

    public void Advance(long steps = 1) => Interlocked.Add(ref done, steps);
}
