using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// Yang et al. 2010. After steepest descent, a best-first search from each cell without a direction runs until it
/// chooses a lower cell or an edge cell, and the path is directed to that cell. The best cell has the highest g + h,
/// where g is the start's height above the cell and h is the start's height above the cell's 5 x 5 mean. That is the
/// cell with the lowest sum of height and mean.
/// </summary>
/// <remarks>
/// Pits are taken lowest first, so any lower cell drains already. Cells on or downstream of a routed path keep their
/// directions, and end a search too. So no path can close a loop, and a lake is not searched afresh from each of its
/// cells.
/// </remarks>
internal sealed class HeuristicSearch(Surface surface, Work work)
{
    private const byte Unseen = 0;
    private const byte Start = Direction.Count + 1;

    private readonly FlowGraph graph = new(surface.Grid, SteepestDescent.Find(surface, work));
    private readonly float[] means = WindowMean.Find(surface, work);
    private readonly bool[] isFixed = new bool[surface.Grid.Length];

    /// <summary>One more than the direction in which the search stepped into each cell.</summary>
    private readonly byte[] arrival = new byte[surface.Grid.Length];
    private readonly List<int> visited = [];
    private readonly CellHeap heap = new();

    public static FlowGraph Route(Surface surface, Work work) => new HeuristicSearch(surface, work).RouteAll();

    [MethodImpl(Compile.Hot)]
    private FlowGraph RouteAll()
    {
        int[] pits = graph.Directions.CellsWith(Direction.Undecided);
        long[] lowestFirst = Array.ConvertAll(pits, pit => CellHeap.Key(surface.Heights[pit], (uint)pit));
        Array.Sort(lowestFirst);
        work.Progress.Begin("Searching from pits", lowestFirst.Length);
        foreach (long key in lowestFirst)
        {
            work.ThrowIfStopped();
            work.Progress.Advance();
            int pit = (int)key;
            if (graph.Directions[pit] != Direction.Undecided)
                continue;
            int end = Search(pit);
            Point(pit, end);
            foreach (int cell in visited)
                arrival[cell] = Unseen;
        }

        return graph;
    }

    [MethodImpl(Compile.Hot)]
    private int Search(int start)
    {
        float[] heights = surface.Heights;
        heap.Clear();
        visited.Clear();
        visited.Add(start);
        arrival[start] = Start;
        int cell = start;
        for (int turn = 1; ; turn++)
        {
            if (heights[cell] < heights[start] || Drains(cell))
                return cell;
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int neighbour = cell + surface.Grid.Offsets[direction];
                if (arrival[neighbour] != Unseen || float.IsNaN(heights[neighbour]))
                    continue;
                arrival[neighbour] = (byte)(direction + 1);

                // Among equals, a cell known to drain comes first, then the one met first.
                uint tie = isFixed[neighbour] ? 0 : (uint)visited.Count;
                heap.Push(CellHeap.Key(heights[neighbour] + means[neighbour], tie), neighbour);
                visited.Add(neighbour);
            }

            cell = heap.Pop().Item;
            work.Poll(turn);
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool Drains(int cell) =>
        isFixed[cell] || graph.Directions[cell] == Direction.Outlet || surface.IsEdge(cell);

    [MethodImpl(Compile.Hot)]
    private void Point(int start, int end)
    {
        // An edge cell that is not lower may be draining into this very pit.
        if (!isFixed[end] && surface.Heights[end] >= surface.Heights[start])
            graph.Directions[end] = Direction.Outlet;
        int onPath = end;
        while (onPath != start)
        {
            int direction = arrival[onPath] - 1;
            onPath -= surface.Grid.Offsets[direction];
            graph.Directions[onPath] = (byte)direction;
        }

        for (int cell = start; !isFixed[cell]; cell = graph.Receiver(cell))
            isFixed[cell] = true;
    }
}
