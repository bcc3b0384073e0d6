namespace Drainage.Execution;

/// <summary>
/// Runs many short phases on threads that stay awake between them. A thread that slept is often woken on
/// the core that is already busy, above all in a virtual machine, and a phase ends before it is moved.
/// </summary>
internal sealed class Phases
{
    private readonly IEnumerator<Phase> phases;
    private volatile Tally? current;
    private volatile bool failed;

    private Phases(IEnumerator<Phase> phases) => this.phases = phases;

    /// <param name="phases">Each is asked for only when the one before is done, and has at least one job.</param>
    /// <param name="mostJobs">Of any one phase; more threads than this would only wait.</param>
    public static void Run(IEnumerable<Phase> phases, int mostJobs, Work work)
    {
        using IEnumerator<Phase> enumerator = phases.GetEnumerator();
        var team = new Phases(enumerator);
        team.Advance();
        work.For(Math.Min(Math.Min(work.Threads, Environment.ProcessorCount), mostJobs), _ => team.TakeJobs(work));
    }

    private void Advance() => current = phases.MoveNext() ? new(phases.Current) : null;

    private void TakeJobs(Work work)
    {
        try
        {
            while (current is { } tally && !failed)
            {
                for (int job; (job = Interlocked.Increment(ref tally.Taken) - 1) < tally.Phase.Jobs;)
                {
                    work.ThrowIfStopped();
                    tally.Phase.Run(job);
                    if (Interlocked.Increment(ref tally.Done) == tally.Phase.Jobs)
                        Advance();
                }

                for (SpinWait wait = default; current == tally && !failed;)
                    wait.SpinOnce(sleep1Threshold: -1);
            }
        }
        catch
        {
            failed = true;
            throw;
        }
    }

    private sealed class Tally(Phase phase)
    {
        public int Taken, Done;

        public Phase Phase => phase;
    }
}
