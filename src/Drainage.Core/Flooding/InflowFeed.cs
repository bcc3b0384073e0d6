using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// Lets inflows in a little at a time. Added all at once, an inflow would form a tall column of water that collapses
/// across the nearest divides.
/// </summary>
internal sealed class InflowFeed(Inflow[] inflows, WaterLayer water, TransferRule rule)
{
    /// <summary>How far the water at an inflow may stand above the highest ground.</summary>
    public const double HeadroomMm = 100 * DoseMm;

    private const double DoseMm = 1000;

    private readonly long[] waiting = Array.ConvertAll(inflows, inflow => water.Scale.UnitsIn(inflow.Millimetres));

    /// <summary>The units that have yet to come in.</summary>
    public long Waiting => waiting.Sum();

    /// <summary>About how many sweeps pass until all is in, since each round of sweeps lets in one dose.</summary>
    public static double SweepsFor(Inflow[] inflows) =>
        inflows.Select(inflow => Math.Floor(inflow.Millimetres / DoseMm)).DefaultIfEmpty().Max()
        * TransferRule.LongestRound;

    /// <summary>Lets in one dose at each inflow. Returns false if no inflow had water left and room for it.</summary>
    public bool Feed()
    {
        Grid grid = water.Grid;
        bool hasFed = false;
        for (int index = 0; index < inflows.Length; index++)
        {
            long dose = Math.Min(waiting[index], water.Scale.Units(DoseMm / 1000));
            if (dose == 0 || !water.TryAdd(inflows[index].Cell, (int)dose))
                continue;
            waiting[index] -= dose;
            rule.Wake(grid.Row(inflows[index].Cell));
            hasFed = true;
        }

        return hasFed;
    }

    /// <summary>Puts what has not come in yet on top of the water that stands at each inflow.</summary>
    public void AddRest(long[] standing)
    {
        for (int index = 0; index < inflows.Length; index++)
            standing[inflows[index].Cell] += waiting[index];
    }
}
