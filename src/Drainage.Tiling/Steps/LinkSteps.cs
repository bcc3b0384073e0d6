using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// Carries flow across tiles (after Barnes 2017). Each tile reports what first reaches each rim cell and the
/// next rim cell downstream; summing along those links gives every rim cell's total, from which each tile
/// accumulates alone.
/// </summary>
/// <param name="layer">The directions to follow.</param>
internal sealed class LinkSteps(TileLayout layout, TileStore store, string layer, bool forCut)
{
    private string Links => $"{layer}-links";

    public string Layer => layer;

    public string Totals => $"{layer}-totals";

    public void Link(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        var graph = new FlowGraph(frame.Grid, store.ReadCells(layer, frame, Direction.Outside));
        FlowGraph stopped = Stopping(graph, frame.RimCells.Concat(frame.Halo));
        RimLink[] links = Trace(frame, graph, stopped);
        if (forCut)
        {
            Surface ground = store.ReadSurface(GroundSteps.Ground, frame);
            FlowCut.Apply(ground, stopped, null, work);
            Note(ground.Heights, (flow, height) => flow with { Rung = Rungs.Of(height) });
        }
        else
        {
            Note(FlowSums.Cells(stopped, work), (flow, cells) => flow with { Cells = cells });
            double[] sums = FlowSums.SquareKilometres(stopped, work);
            Note(sums, (flow, area) => flow with { SquareKilometres = area });
            Array.Clear(sums);
            Note(FlowLength.Longest(stopped, sums, null, work), (flow, metres) => flow with { LongestM = metres });
        }

        store.Write(Links, tile, links);

        void Note<T>(T[] values, Func<RimFlow, T, RimFlow> change)
        {
            foreach (int cell in frame.RimCells.Where(graph.IsInside))
                links[frame.Slot(cell)].Flow = change(links[frame.Slot(cell)].Flow, values[cell]);
        }
    }

    public void Join(Work work)
    {
        RimLink[] links = store.ReadAllRims<RimLink>(Links, work);
        int[] waiting = new int[links.Length];
        foreach (RimLink link in links.Where(link => link.Next >= 0))
            waiting[link.Next]++;
        List<int> order = [.. Enumerable.Range(0, links.Length).Where(rim => waiting[rim] == 0)];
        for (int place = 0; place < order.Count; work.Poll(++place))
        {
            var (from, next, steps, metres) = links[order[place]];
            if (next < 0)
                continue;
            ref RimFlow to = ref links[next].Flow;
            to = new(to.Cells + from.Cells, to.SquareKilometres + from.SquareKilometres, Math.Max(to.LongestM, from.LongestM + metres), to.Outlet, Math.Min(to.Rung, from.Rung - steps));
            if (--waiting[next] == 0)
                order.Add(next);
        }

        foreach (int rim in Enumerable.Reverse(order).Where(rim => links[rim].Next >= 0))
            links[rim].Flow.Outlet = links[links[rim].Next].Flow.Outlet;
        store.WriteAllRims(Totals, rim => links[rim].Flow, work);
    }

    public static FlowGraph Stopping(FlowGraph graph, IEnumerable<int> cells)
    {
        byte[] directions = (byte[])graph.Directions.Clone();
        foreach (int cell in cells.Where(graph.HasReceiver))
            directions[cell] = Direction.Outlet;
        return new(graph.Grid, directions);
    }

    /// <summary>Walks from each rim cell to the next, or to its outlet. Paths that merge are walked once.</summary>
    private static RimLink[] Trace(TileFrame frame, FlowGraph graph, FlowGraph stopped)
    {
        var known = new Dictionary<int, (int End, int Steps, double Metres)>();
        var path = new Stack<int>();
        var nowhere = new RimLink(new(0, 0, 0, Outlet: -1, 0), Next: -1, 0, 0);
        return frame.Summarise(start => graph.IsInside(start) ? From(start) : nowhere, nowhere);

        RimLink From(int start)
        {
            int cell = graph.Receiver(start);
            for (; stopped.HasReceiver(cell) && !known.ContainsKey(cell); cell = graph.Receiver(cell))
                path.Push(cell);
            var rest = known.GetValueOrDefault(cell, (End: cell, Steps: 0, Metres: 0));
            while (path.TryPop(out cell))
                known[cell] = rest = (rest.End, rest.Steps + 1, rest.Metres + graph.StepLength(cell));
            return new(new(0, 0, 0, frame.Key(rest.End), 0), rest.End == start ? -1 : frame.Rim(rest.End), rest.Steps + 1, rest.Metres + graph.StepLength(start));
        }
    }

    /// <param name="Next">The rim cell that the water meets next, or -1.</param>
    private record struct RimLink(RimFlow Flow, int Next, int Steps, double Metres)
    {
        public RimFlow Flow = Flow;
    }
}
