using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class PhasesTests
{
    [Fact]
    public void EachJobRunsOnceAndAfterAllOfThePhaseBefore()
    {
        const int PhaseCount = 500;
        const int Jobs = 5;
        int[] runs = new int[PhaseCount * Jobs];
        int done = 0;
        IEnumerable<Phase> phases = Enumerable.Range(0, PhaseCount)
            .Select(phase => new Phase(Jobs, job => Run(phase, job)));

        Phases.Run(phases, mostJobs: Jobs, Threaded);

        Assert.All(runs, count => Assert.Equal(1, count));

        void Run(int phase, int job)
        {
            int earlierJobs = Jobs * phase;
            Assert.InRange(Volatile.Read(ref done), earlierJobs, earlierJobs + Jobs - 1);
            runs[earlierJobs + job]++;
            Interlocked.Increment(ref done);
        }
    }

    [Fact]
    public void AFailureEndsTheThreadsThatWaitForIt()
    {
        var failing = new Phase(Jobs: 2, job =>
        {
            Thread.Sleep(20);
            if (job == 1)
                throw new InvalidOperationException();
        });
        Assert.Throws<InvalidOperationException>(() => Phases.Run([failing], mostJobs: 2, Threaded));
    }
}
