using Drainage.Execution;

namespace Drainage.Warnings;

/// <summary>Warns where a flood's water has not come to rest.</summary>
internal static class FloodWarnings
{
    private const double MostStoredPercent = 50;

    public static void WarnOfUnsettled(int flats, string name, Work work)
    {
        if (flats == 0)
            return;
        work.Warn(new(
            Problem.UnsettledFlats,
            Invariant($"The flow across {flats} flats of '{name}' did not settle. All their water still leaves them, ")
            + "but Accumulation within them is approximate."));
    }

    public static void WarnOfTrappedRain(FloodResult flood, Work work)
    {
        if (flood.StoredPercent <= MostStoredPercent)
            return;
        work.Warn(new(
            Problem.TrappedRain,
            Invariant($"{flood.StoredPercent:F0}% of the rain is still on '{flood.Name}', trapped in pits or ")
            + "creeping over flats, so rivers may be broken."));
    }
}
