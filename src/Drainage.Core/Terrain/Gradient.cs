using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Terrain;

/// <summary>
/// The rise per metre eastward and northward, by central differences; one-sided beside an outside cell.
/// </summary>
internal sealed class Gradient : IStencil
{
    private readonly Surface surface;

    public Gradient(Surface surface, Work work)
    {
        this.surface = surface;
        East = surface.Grid.Allocate(0f);
        North = surface.Grid.Allocate(0f);
        Stencil.Run(surface.Grid, this, work);
    }

    public float[] East { get; }

    public float[] North { get; }

    /// <summary>The steepest rise, true also where the cell differs from the middle of its row or leans.</summary>
    public double Slope(int cell)
    {
        Grid grid = surface.Grid;
        Spacing assumed = grid.Spacing(grid.Row(cell)), own = grid.SpacingAt(cell);
        double east = East[cell] * (assumed.East / own.East), north = North[cell] * (assumed.North / own.North);
        return Math.Sqrt((east * east + north * north - 2 * own.Skew * east * north) / (1 - own.Skew * own.Skew));
    }

    [MethodImpl(Compile.Hot)]
    public void Apply<T>(int row, int start, int end)
        where T : struct, ILanes<T>
    {
        Spacing spacing = surface.Grid.Spacing(row);
        for (int cell = start; cell < end; cell += T.Count)
        {
            Rise<T>(cell, 1, (float)spacing.East).Store(East, cell);
            Rise<T>(cell, -surface.Grid.Stride, (float)spacing.North).Store(North, cell);
        }
    }

    [MethodImpl(Compile.Inline)]
    private T Rise<T>(int cell, int step, float metres)
        where T : struct, ILanes<T>
    {
        T own = T.Load(surface.Heights, cell);
        T ahead = T.Load(surface.Heights, cell + step);
        T behind = T.Load(surface.Heights, cell - step);
        T hasAhead = T.FloatEqual(ahead, ahead);
        T hasBehind = T.FloatEqual(behind, behind);
        T rise = T.FloatSubtract(T.Select(hasAhead, ahead, own), T.Select(hasBehind, behind, own));
        T run = T.Select(hasAhead & hasBehind, T.Of(2 * metres), T.Of(metres));
        T inside = T.FloatEqual(own, own);
        return T.FloatDivide(rise, run) & inside;
    }
}
