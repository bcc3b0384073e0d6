namespace Drainage.Tiling.Steps;

/// <summary>All that reaches a rim cell, and where it ends.</summary>
/// <param name="Outlet">The key of the cell where its water leaves the terrain; -1 outside.</param>
/// <param name="EpsilonLevel">The highest that the cell may stand, if every step to it is to fall.</param>
internal record struct RimFlow(long Cells, double SquareKilometres, double LongestM, long Outlet, int EpsilonLevel)
{
    /// <summary>Nothing yet, bound for an outlet.</summary>
    public static RimFlow Towards(long outlet) => new() { Outlet = outlet };
}

/// <summary>The way from a rim cell to the next. Stored as it lies in memory: keep the order of the fields.</summary>
/// <param name="Next">The rim cell that the water meets next, or -1.</param>
internal record struct RimLink(RimFlow Flow, int Next, int Steps, double Metres)
{
    /// <summary>A field, so that it can be changed within an array.</summary>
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
