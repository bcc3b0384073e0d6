using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// Checks and repairs directions that were read or merged, which may lead off the land or run in a loop.
/// </summary>
internal static class GraphRepair
{
    /// <summary>Makes an outlet, in place, of each cell that points at an outside one.</summary>
    [MethodImpl(Compile.Hot)]
    public static void EndAtOutside(FlowGraph graph)
    {
        byte[] directions = graph.Directions;
        int[] offsets = graph.Grid.Offsets;
        for (int cell = 0; cell < directions.Length; cell++)
        {
            // A cell without a receiver has the offset 0, so the second test seldom has to be made.
            byte direction = directions[cell];
            if (directions[cell + offsets[direction]] == Direction.Outside && direction < Direction.Count)
                directions[cell] = Direction.Outlet;
        }
    }

    /// <summary>The first cell that lies on a loop, if there is one.</summary>
    public static int? FindLoop(FlowGraph graph, Work work) => OnLoops(graph, work) is [int first, ..] ? first : null;

    /// <summary>The cells that lie on a loop, or drain to one.</summary>
    [MethodImpl(Compile.Hot)]
    public static List<int> NotDraining(FlowGraph graph, Work work)
    {
        List<int> cells = OnLoops(graph, work);
        HashSet<int> loops = [.. cells];
        for (int place = 0; place < cells.Count; place++)
        {
            work.Poll(place);
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int donor = cells[place] + graph.Grid.Offsets[direction];
                if (graph.ReceivesFrom(cells[place], direction) && (place >= loops.Count || !loops.Contains(donor)))
                    cells.Add(donor);
            }
        }

        return cells;
    }

    [MethodImpl(Compile.Hot)]
    private static List<int> OnLoops(FlowGraph graph, Work work)
    {
        byte[] waiting = graph.Sweep(default(Nothing), work);
        var cells = new List<int>();
        byte[] directions = graph.Directions;
        for (int cell = 0; cell < waiting.Length; cell++)
        {
            if (waiting[cell] > 0 && directions[cell] < Direction.Count)
                cells.Add(cell);
        }

        return cells;
    }

    private readonly struct Nothing : IFlow
    {
        public void Pass(int cell, int receiver)
        {
        }
    }
}
