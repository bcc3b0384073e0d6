using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Basins;

/// <summary>Tells which basins may go on beyond the terrain: those that hold a cell that is cut off.</summary>
internal sealed class Completeness
{
    /// <summary>For each piece, the cut-off cells that its basin holds.</summary>
    private readonly int[] counts;
    private readonly Func<int, bool> isOutletCutOff;

    /// <param name="cutOffCells">The number in each piece. The array is used up.</param>
    /// <param name="isOutletCutOff">Tells whether the outlet cell of a piece is among them.</param>
    public Completeness(PieceTree tree, int[] cutOffCells, Func<int, bool> isOutletCutOff)
    {
        counts = cutOffCells;
        this.isOutletCutOff = isOutletCutOff;
        tree.Gather(counts, (below, above) => below + above);
    }

    /// <param name="heights">Null where there are none.</param>
    public static Completeness Of(BasinMap map, FlowGraph graph, float[]? heights, Work work)
    {
        var cutOff = new CutOffCells(graph, heights, map.Pieces);
        int[] counts = new int[map.Outlets.Length];
        work.ForBands(graph.Grid, band => cutOff.Count(new(band.Start, band.End), counts));
        return new(map.Tree, counts, piece => cutOff.Holds(map.Outlets[piece]));
    }

    /// <summary>A basin's own outlets do not count: every river leaves the terrain somewhere.</summary>
    public bool IsComplete(int[] roots) => roots.All(root => counts[root] == (isOutletCutOff(root) ? 1 : 0));
}
