namespace Drainage.Tiling.Steps;

/// <summary>The flow that reaches a rim cell, and the outlet where it ends.</summary>
/// <param name="Outlet">The key of the cell where its water leaves the terrain; -1 outside.</param>
/// <param name="EpsilonLevel">
/// The highest level of the epsilon gradient that the cell may have, if every step towards it is to fall.
/// </param>
internal record struct RimFlow(long Cells, double SquareKilometres, double LongestM, long Outlet, int EpsilonLevel)
{
    /// <summary>A flow that is still empty, and leads to this outlet.</summary>
    public static RimFlow Towards(long outlet) => new() { Outlet = outlet };
}

/// <summary>
/// The path from a rim cell to the next. It is saved as it lies in memory, so keep the order of the fields.
/// </summary>
/// <param name="Next">The rim cell that the water meets next, or -1.</param>
internal record struct RimLink(RimFlow Flow, int Next, int Steps, double Metres)
{
    /// <summary>This is a field so that it can be changed within an array.</summary>
    public RimFlow Flow = Flow;

    public static RimLink Nowhere => new(RimFlow.Towards(-1), Next: -1, Steps: 0, Metres: 0);

    /// <summary>Adds this cell's flow to that of the next.</summary>
    public readonly void PassTo(ref RimFlow next)
    {
        next.Cells += Flow.Cells;
        next.SquareKilometres += Flow.SquareKilometres;
        next.LongestM = Math.Max(next.LongestM, Flow.LongestM + Metres);
        next.EpsilonLevel = Math.Min(next.EpsilonLevel, Flow.EpsilonLevel - Steps);
    }
}
