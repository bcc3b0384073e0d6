using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// Carries flow across tiles (after Barnes 2017). Each tile reports what first reaches each rim cell and the
/// next rim cell downstream; summing along those links gives every rim cell's total, from which each tile
/// goes on alone.
/// </summary>
/// <param name="layer">The directions to follow.</param>
/// <param name="forCut">Whether to carry the rungs that carving needs, in place of the sums.</param>
internal sealed class LinkSteps(TileLayout layout, TileStore store, string layer, bool forCut)
{
    public string Layer => layer;

    public string Totals => $"{layer}-totals";

    private string Links => $"{layer}-links";

    public void Link(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        FlowGraph graph = store.ReadGraph(layer, frame);
        FlowGraph stopped = graph.StoppedAt(frame.RimCells.Concat(frame.Halo));
        RimLink[] links = frame.Summarise(new RimPaths(frame, graph, stopped).From, RimLink.Nowhere);
        if (forCut)
            NoteRungs(links, frame, stopped, work);
        else
            NoteSums(links, frame, stopped, work);
        store.Write(Links, tile, links);
    }

    public void Join(Work work)
    {
        RimLink[] links = store.ReadAllRims<RimLink>(Links, work);
        List<int> order = PassDownstream(links, work);
        foreach (int rim in Enumerable.Reverse(order))
        {
            int next = links[rim].Next;
            if (next >= 0)
                links[rim].Flow.Outlet = links[next].Flow.Outlet;
        }

        store.WriteAllRims(Totals, rim => links[rim].Flow, work);
    }

    /// <summary>Kahn's algorithm, which turns each link's flow into its total.</summary>
    /// <returns>The rim cells, each before the one that it flows to.</returns>
    private static List<int> PassDownstream(RimLink[] links, Work work)
    {
        int[] waiting = new int[links.Length];
        foreach (RimLink link in links.Where(link => link.Next >= 0))
            waiting[link.Next]++;

        List<int> order = [.. Enumerable.Range(0, links.Length).Where(rim => waiting[rim] == 0)];
        for (int place = 0; place < order.Count; place++)
        {
            work.Poll(place);
            RimLink link = links[order[place]];
            if (link.Next < 0)
                continue;
            link.PassTo(ref links[link.Next].Flow);
            waiting[link.Next]--;
            if (waiting[link.Next] == 0)
                order.Add(link.Next);
        }

        return order;
    }

    private static void NoteSums(RimLink[] links, TileFrame frame, FlowGraph stopped, Work work)
    {
        int[] rim = Array.FindAll(frame.RimCells, stopped.IsInside);
        int[] counts = FlowSums.Cells(stopped, work);
        foreach (int cell in rim)
            links[frame.Slot(cell)].Flow.Cells = counts[cell];

        double[] areas = FlowSums.SquareKilometres(stopped, work);
        foreach (int cell in rim)
            links[frame.Slot(cell)].Flow.SquareKilometres = areas[cell];

        // The lengths take over the array of the areas.
        Array.Clear(areas);
        double[] lengths = FlowLength.Longest(stopped, areas, null, work);
        foreach (int cell in rim)
            links[frame.Slot(cell)].Flow.LongestM = lengths[cell];
    }

    private void NoteRungs(RimLink[] links, TileFrame frame, FlowGraph stopped, Work work)
    {
        Surface ground = store.ReadSurface(GroundSteps.Ground, frame);
        FlowCut.Apply(ground, stopped, null, work);
        foreach (int cell in frame.RimCells.Where(stopped.IsInside))
            links[frame.Slot(cell)].Flow.Rung = Rungs.Of(ground.Heights[cell]);
    }
}
