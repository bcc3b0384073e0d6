using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Steps;

/// <summary>Walks from a tile's rim cells to the next, or to their outlets. Paths that merge are walked once.</summary>
/// <param name="stopped">The graph, with nothing flowing out of the rim or the halo.</param>
internal sealed class RimPaths(TileFrame frame, FlowGraph graph, FlowGraph stopped)
{
    private readonly Dictionary<int, Way> known = [];
    private readonly Stack<int> path = new();

    public RimLink From(int start)
    {
        if (!graph.IsInside(start))
            return RimLink.Nowhere;
        Way way = Before(WayFrom(graph.Receiver(start)), start);
        int next = way.End == start ? -1 : frame.Rim(way.End);
        return new(RimFlow.Towards(frame.Key(way.End)), next, way.Steps, way.Metres);
    }

    private Way WayFrom(int cell)
    {
        while (stopped.HasReceiver(cell) && !known.ContainsKey(cell))
        {
            path.Push(cell);
            cell = graph.Receiver(cell);
        }

        Way way = known.GetValueOrDefault(cell, new(End: cell, Steps: 0, Metres: 0));
        while (path.TryPop(out int above))
        {
            way = Before(way, above);
            known[above] = way;
        }

        return way;
    }

    /// <summary>A way, begun one cell further up.</summary>
    private Way Before(Way way, int cell) => new(way.End, way.Steps + 1, way.Metres + graph.StepLength(cell));

    private readonly record struct Way(int End, int Steps, double Metres);
}
