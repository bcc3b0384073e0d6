namespace Drainage.Tiling;

/// <summary>All that reaches a rim cell, and where it ends.</summary>
/// <param name="Rung">The highest that the cell may stand, if every step to it is to fall.</param>
/// <param name="Outlet">The key of the cell where its water leaves the terrain; -1 outside.</param>
internal record struct RimFlow(long Cells, double SquareKilometres, double LongestM, long Outlet, int Rung);

/// <summary>
/// Carries flow across tiles (after Barnes 2017). Each tile reports what first reaches each rim cell and the
/// next rim cell downstream; summing along those links gives every rim cell's total, from which each tile
/// accumulates alone.
/// </summary>
/// <param name="layer">The directions to follow.</param>
internal sealed class FlowSteps(TiledRun run, string layer)
{
    public const string Recut = "recut";

    private const string Carved = "carved";

    private string Links => $"{layer}-links";

    private string Totals => $"{layer}-totals";

    public void Link(int tile, Work work)
    {
        TileFrame frame = run.Layout.Frame(tile, 1);
        var graph = new FlowGraph(frame.Grid, run.Store.ReadCells(layer, frame, Direction.Outside));
        FlowGraph stopped = Stopping(graph, frame.RimCells.Concat(frame.Halo));
        bool forCut = run.Plan.Carve && layer != Recut;
        RimLink[] links = Trace(frame, graph, stopped);
        if (forCut)
        {
            Surface ground = run.Store.ReadSurface(GroundSteps.Ground, frame);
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

        run.Store.Write(Links, tile, links);

        void Note<T>(T[] values, Func<RimFlow, T, RimFlow> change)
        {
            foreach (int cell in frame.RimCells.Where(graph.IsInside))
                links[frame.Slot(cell)].Flow = change(links[frame.Slot(cell)].Flow, values[cell]);
        }
    }

    public void Join(Work work)
    {
        RimLink[] links = run.Store.ReadAllRims<RimLink>(Links, work);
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
        run.Store.WriteAllRims(Totals, rim => links[rim].Flow, work);
    }

    /// <summary>Cuts along the flow paths, which removes the pits and flats that the search within tiles left.</summary>
    public void Cut(int tile, Work work)
    {
        TileFrame frame = run.Layout.Frame(tile, 0);
        Surface surface = run.Store.ReadSurface(GroundSteps.Ground, frame);
        RimFlow[] totals = run.Store.Read<RimFlow>(Totals, tile);
        foreach (int cell in frame.RimCells.Where(cell => surface.IsInside(cell) && totals[frame.Slot(cell)].Rung < Rungs.Of(surface.Heights[cell])))
            surface.Heights[cell] = Rungs.Height(totals[frame.Slot(cell)].Rung);
        var graph = new FlowGraph(frame.Grid, run.Store.ReadCells(layer, frame, Direction.Outside));
        FlowCut.Apply(surface, Stopping(graph, frame.RimCells.Where(cell => !frame.InCore(graph.Receiver(cell)))), null, work);
        run.Store.WriteCells(Carved, frame, surface.Heights);
        TiledRaster.Carved.WriteTile(run, frame, cell => surface.Heights[cell], work);
    }

    /// <summary>On the carved surface, steepest descent is all that routing needs.</summary>
    public void Descend(int tile, Work work)
    {
        TileFrame frame = run.Layout.Frame(tile, 1);
        run.Store.WriteCells(Recut, frame, SteepestDescent.Find(run.Store.ReadSurface(Carved, frame), work));
    }

    public void Accumulate(int tile, Work work)
    {
        TileFrame frame = run.Layout.Frame(tile, 1);
        var graph = new FlowGraph(frame.Grid, run.Store.ReadCells(layer, frame, Direction.Outside));
        var flow = new TileFlow(frame, graph, Stopping(graph, frame.Halo), run.Store.Rims<RimFlow>(Totals), work);
        var codes = DirectionCodes.Of(DirectionEncoding.Esri);
        TiledRaster.Directions.WriteTile(run, frame, cell => codes.Encode(graph.Directions[cell]), work);
        TiledRaster.Counts.WriteTile(run, frame, cell => graph.IsInside(cell) ? flow.Cells[cell] : double.NaN, work);
        StreamFragments.Save(run, flow, run.Store.ReadCells(run.Plan.Carve ? Carved : GroundSteps.Ground, frame, float.NaN), work);
        TiledBasins.Save(run, flow, work);
    }

    private static FlowGraph Stopping(FlowGraph graph, IEnumerable<int> cells)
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
