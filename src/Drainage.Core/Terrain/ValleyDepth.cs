using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Terrain;

/// <summary>
/// How much each cell lies in a valley. Along each of the four axes through it, and at three distances, the lower of
/// the two banks adds its height above the cell, divided by the distance in cells. A bank that is outside, or no
/// higher, adds nothing.
/// </summary>
internal sealed class ValleyDepth(Surface surface, float[] depths) : IStencil
{
    private const int Axes = Direction.Count / 2;

    /// <summary>The distances to the banks, in cells, in ascending order.</summary>
    public static ReadOnlySpan<int> Distances => [1, 3, 8];

    /// <summary>Outside cells get 0.</summary>
    public static float[] Find(Surface surface, Work work)
    {
        float[] depths = surface.Grid.Allocate(0f);
        Stencil.Run(surface.Grid, new ValleyDepth(surface, depths), work);
        return depths;
    }

    /// <summary>The ring is one cell wide, so each pair of banks is added only where both lie in the raster.</summary>
    [MethodImpl(Compile.Hot)]
    public void Apply<T>(int row, int start, int end)
        where T : struct, ILanes<T>
    {
        Grid grid = surface.Grid;
        int rowStart = grid.Cell(row, 0);
        depths.AsSpan(start..end).Clear();
        foreach (int distance in Distances)
        {
            for (int axis = 0; axis < Axes; axis++)
            {
                int rows = distance * Direction.RowStep[axis];
                int columns = distance * Math.Abs(Direction.ColumnStep[axis]);
                int first = Math.Max(start, rowStart + columns);
                int last = Math.Min(end, rowStart + grid.Width - columns);
                if (row < rows || row + rows >= grid.Height || first >= last)
                    continue;
                int step = distance * grid.Offsets[axis];
                int rest = (last - first) % T.Count;
                AddBanks<T>(first, last - rest, step, distance);
                AddBanks<OneLane>(last - rest, last, step, distance);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddBanks<T>(int start, int end, int step, int distance)
        where T : struct, ILanes<T>
    {
        float[] heights = surface.Heights, sums = depths;
        T perCell = T.Of(1f / distance);
        for (int cell = start; cell < end; cell += T.Count)
        {
            T height = T.Load(heights, cell);
            T ahead = T.Load(heights, cell + step);
            T behind = T.Load(heights, cell - step);
            T isValley = T.FloatLess(height, ahead) & T.FloatLess(height, behind);
            T lowerBank = T.Select(T.FloatLess(ahead, behind), ahead, behind);
            T rise = T.FloatMultiply(T.FloatSubtract(lowerBank, height), perCell);
            T.FloatAdd(T.Load(sums, cell), rise & isValley).Store(sums, cell);
        }
    }
}
