using Drainage.Tiling.Runners;

namespace Drainage.Tests;

public class SlurmAnswerTests
{
    [Theory]
    [InlineData("MaxJobCount limit reached", true, true)]
    [InlineData("Resource temporarily unavailable", true, true)]
    [InlineData("Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)", true, false)]
    [InlineData("Invalid partition name specified", false, false)]
    public void ARefusalForLackOfRoomIsToldFromAnyOther(string reason, bool isLimit, bool isQueueFull)
    {
        var refusal = new SlurmException("sbatch", $"sbatch: error: Batch job submission failed: {reason}");
        Assert.Equal((isLimit, isQueueFull), (refusal.IsLimit, refusal.IsQueueFull));
    }
}
