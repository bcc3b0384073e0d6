using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Routing;

/// <summary>
/// Points each cell at the neighbour with the steepest drop in true metres; ties go to the first,
/// clockwise from east. Without a lower neighbour an edge cell is an outlet, and any other is undecided.
/// </summary>
internal sealed class SteepestDescent(Surface surface, byte[] directions, bool edgesAreOutlets) : IStencil
{
    public static byte[] Find(Surface surface, Work work, bool edgesAreOutlets = false)
    {
        byte[] directions = surface.Grid.Allocate(Direction.Outside, work);
        Stencil.Run(surface.Grid, new SteepestDescent(surface, directions, edgesAreOutlets), work);
        foreach (int outlet in surface.Outlets ?? [])
        {
            if (edgesAreOutlets || directions[outlet] == Direction.Undecided)
                directions[outlet] = Direction.Outlet;
        }

        foreach (int sink in surface.Sinks)
            directions[sink] = Direction.Outlet;
        return directions;
    }

    [MethodImpl(Compile.Hot)]
    public void Apply<T>(int row, int start, int end)
        where T : struct, ILanes<T>
    {
        float[] heights = surface.Heights;
        int[] offsets = surface.Grid.Offsets;
        Spacing spacing = surface.Grid.Spacing(row);
        Span<float> perMetre = stackalloc float[Direction.Count];
        for (int direction = 0; direction < Direction.Count; direction++)
            perMetre[direction] = (float)(1 / spacing.Towards(direction));

        T edgesMayDrain = T.Of(edgesAreOutlets ? 0 : -1);
        T isWalled = T.Of(surface.Outlets is null ? 0 : -1);
        for (int cell = start; cell < end; cell += T.Count)
        {
            T height = T.Load(heights, cell);
            T interior = T.Of(-1);
            T steepest = T.Of(-1f);
            T best = T.Of(Direction.Undecided);
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                T neighbour = T.Load(heights, cell + offsets[direction]);
                T slope = T.FloatMultiply(T.FloatSubtract(height, neighbour), T.Of(perMetre[direction]));
                T steeper = T.FloatLess(neighbour, height) & T.FloatLess(steepest, slope);
                steepest = T.Select(steeper, slope, steepest);
                best = T.Select(steeper, T.Of(direction), best);
                interior &= T.FloatEqual(neighbour, neighbour);
            }

            T keepsBest = interior | isWalled | T.Except(edgesMayDrain, T.Equal(best, T.Of(Direction.Undecided)));
            T code = T.Select(keepsBest, best, T.Of(Direction.Outlet));
            T inside = T.FloatEqual(height, height);
            T.Select(inside, code, T.Of(Direction.Outside)).Store(directions, cell);
        }
    }
}
