using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Basins;

/// <summary>
/// Tells which basins may go on beyond the terrain: those that hold a cell on the rim or beside nodata. Nothing
/// drains in from the sea, so a shore cuts off none.
/// </summary>
internal sealed class Completeness
{
    private readonly BasinMap map;
    private readonly FlowGraph graph;
    private readonly float[]? heights;

    /// <summary>For each piece, the cut-off cells that its basin holds.</summary>
    private readonly int[] cutOff;

    /// <param name="heights">Null where there are none.</param>
    public Completeness(BasinMap map, FlowGraph graph, float[]? heights, Work work)
    {
        this.map = map;
        this.graph = graph;
        this.heights = heights;
        cutOff = new int[map.Outlets.Length];
        work.ForBands(graph.Grid, Count);
        map.Gather(cutOff, (below, above) => below + above);
    }

    /// <summary>A basin's own outlets do not count: every river leaves the terrain somewhere.</summary>
    public bool IsComplete(int[] roots) => roots.All(root => cutOff[root] == (IsCutOff(map.Outlets[root]) ? 1 : 0));

    [MethodImpl(Compile.Hot)]
    private void Count(Band band)
    {
        for (int cell = band.Start; cell < band.End; cell++)
        {
            if (graph.IsInside(cell) && IsCutOff(cell))
                Interlocked.Increment(ref cutOff[PieceOf(cell)]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool IsCutOff(int cell)
    {
        int outside = Neighbours.Holding(graph.Directions, cell, graph.Grid.Stride, Direction.Outside);
        return outside != 0 && !IsAllSea(cell, outside);
    }

    private bool IsAllSea(int cell, int directions)
    {
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            float beyond = heights?[cell + graph.Grid.Offsets[direction]] ?? 0;
            if ((directions & (1 << direction)) != 0 && !Surface.Is(beyond, Surface.SeaMark))
                return false;
        }

        return true;
    }

    /// <summary>
    /// A flood lets water out at every edge cell, so its basins hold none. Such a cell counts for the basin into
    /// which its ground falls.
    /// </summary>
    private int PieceOf(int cell)
    {
        int piece = map.Pieces[cell];
        if (piece != 0 || heights is null || graph.HasReceiver(cell))
            return piece;

        Spacing spacing = graph.Grid.SpacingAt(cell);
        double steepest = 0;
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            if (graph.ReceivesFrom(cell, direction))
                return 0;
            int neighbour = cell + graph.Grid.Offsets[direction];
            double fall = (heights[cell] - heights[neighbour]) / spacing.Towards(direction);
            if (fall > steepest)
                (steepest, piece) = (fall, graph.HasReceiver(neighbour) ? map.Pieces[neighbour] : 0);
        }

        return piece;
    }
}
