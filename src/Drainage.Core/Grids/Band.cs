using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Whole rows that one thread works on: the cells from <c>Start</c> up to <c>End</c>.</summary>
internal readonly record struct Band(int Index, int FirstRow, int EndRow, int Start, int End);

internal static class BandWork
{
    /// <summary>Runs a job on each band of a grid, in any order.</summary>
    public static void ForBands(this Work work, Grid grid, Action<Band> body) =>
        work.For(grid.BandCount, index => body(grid.Band(index)));
}
