using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// The upward search of Mao et al. 2014. It grows upstream from the outlets: a cell is settled once its steepest
/// neighbour is. When no cell can be, the lowest cell on the frontier of the settled area is directed to its steepest
/// settled neighbour. Edge cells start on the frontier, so one that slopes into a closed basin can become its outlet.
/// </summary>
internal sealed class UpwardSearch
{
    private readonly Surface surface;
    private readonly FlowGraph graph;
    private readonly Work work;
    private readonly State[] states;
    private readonly CellHeap heap = new();
    private readonly List<int> frontier = [];
    private readonly Stack<int> pending = [];
    private uint queued;

    private UpwardSearch(Surface surface, FlowGraph graph, Work work)
    {
        this.surface = surface;
        this.graph = graph;
        this.work = work;
        states = new State[surface.Grid.Length];
    }

    private enum State : byte
    {
        Unseen,
        Frontier,
        Settled,
        Outside,
    }

    public static FlowGraph Route(Surface surface, Work work)
    {
        var graph = new FlowGraph(surface.Grid, SteepestDescent.Find(surface, work));
        var search = new UpwardSearch(surface, graph, work);
        search.StartAtEdges();
        search.Run();
        return graph;
    }

    /// <summary>Searches again, in place, for the directions of some cells. All the others must drain.</summary>
    public static void Reroute(Surface surface, FlowGraph graph, List<int> stuck, Work work)
    {
        if (stuck.Count == 0)
            return;
        var search = new UpwardSearch(surface, graph, work);
        search.StartAround(stuck);
        search.Run();
    }

    [MethodImpl(Compile.Hot)]
    private void StartAtEdges()
    {
        for (int cell = 0; cell < states.Length; cell++)
        {
            work.Poll(cell);
            if (!graph.IsInside(cell))
                states[cell] = State.Outside;
            else if (graph.Directions[cell] == Direction.Outlet)
                Settle(cell);
            else if (surface.IsEdge(cell))
                AddToFrontier(cell);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void StartAround(List<int> stuck)
    {
        for (int cell = 0; cell < states.Length; cell++)
            states[cell] = graph.IsInside(cell) ? State.Settled : State.Outside;
        stuck.ForEach(cell => states[cell] = State.Unseen);
        byte[] codes = Unsafe.As<byte[]>(states);
        foreach (int cell in stuck)
        {
            if (Neighbours.Holding(codes, cell, surface.Grid.Stride, (byte)State.Settled) != 0 || surface.IsEdge(cell))
                AddToFrontier(cell);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Run()
    {
        SettleUpstream();
        while (heap.Count > 0)
        {
            int cell = heap.Pop().Item;
            if (states[cell] == State.Settled)
                continue;
            graph.Directions[cell] = SteepestSettled(cell);
            Settle(cell);
            SettleUpstream();
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Settle(int cell)
    {
        states[cell] = State.Settled;
        pending.Push(cell);
    }

    [MethodImpl(Compile.Inline)]
    private void AddToFrontier(int cell)
    {
        states[cell] = State.Frontier;
        frontier.Add(cell);
    }

    /// <summary>
    /// Settles every cell that drains to the newly settled ones, and queues the cells left on the frontier.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void SettleUpstream()
    {
        int[] offsets = surface.Grid.Offsets;
        while (pending.TryPop(out int cell))
        {
            work.Poll(cell);
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int neighbour = cell + offsets[direction];
                if (states[neighbour] >= State.Settled)
                    continue;
                if (graph.ReceivesFrom(cell, direction))
                    Settle(neighbour);
                else if (states[neighbour] == State.Unseen)
                    AddToFrontier(neighbour);
            }
        }

        foreach (int cell in frontier)
        {
            if (states[cell] != State.Frontier)
                continue;
            heap.Push(CellHeap.Key(surface.Heights[cell], queued), cell);
            queued++;
        }

        frontier.Clear();
    }

    /// <summary>
    /// The direction to the steepest settled neighbour. An edge cell becomes an outlet rather than drain uphill.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private byte SteepestSettled(int cell)
    {
        Spacing spacing = surface.Grid.Spacing(surface.Grid.Row(cell));
        double steepest = surface.IsEdge(cell) ? 0 : double.NegativeInfinity;
        byte best = Direction.Outlet;
        for (int turn = 0; turn < Direction.Count; turn++)
        {
            // Sides are tried before corners, so that on level ground the nearer neighbour wins the tie.
            int direction = 2 * turn % Direction.Count + turn / 4;
            int neighbour = cell + surface.Grid.Offsets[direction];
            double slope = (surface.Heights[cell] - surface.Heights[neighbour]) / spacing.Towards(direction);
            if (states[neighbour] == State.Settled && slope > steepest)
            {
                steepest = slope;
                best = (byte)direction;
            }
        }

        return best;
    }
}
