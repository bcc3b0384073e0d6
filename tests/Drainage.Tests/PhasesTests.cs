using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class PhasesTests
{
    [Fact]
    public void EachJobRunsOnceAndAfterAllOfThePhaseBefore()
    {
        int[] runs = new int[500 * 5];
        int done = 0;
        Phases.Run(Enumerable.Range(0, 500).Select(phase => new Phase(5, job =>
        {
            Assert.InRange(Volatile.Read(ref done), 5 * phase, 5 * phase + 4);
            runs[5 * phase + job]++;
            Interlocked.Increment(ref done);
        })), mostJobs: 5, Threaded);
        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void AFailureEndsTheThreadsThatWaitForIt() => Assert.Throws<InvalidOperationException>(() => Phases.Run([new(2, job =>
    {
        Thread.Sleep(20);
        if (job == 1)
            throw new InvalidOperationException();
    })], mostJobs: 2, Threaded));
}
