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
    public double? Fraction => total is > 0 and var steps ? Math.Min(1, (double)done / steps) : null;

    public TimeSpan? TimeLeft => Fraction is > 0 and var part ? Stopwatch.GetElapsedTime(started) * ((1 - part) / part) : null;

    public void Begin(string stage, long steps = 0) => (Stage, total, done, started) = (stage, steps, 0, Stopwatch.GetTimestamp());

    public void Advance(long steps = 1) => Interlocked.Add(ref done, steps);
}
