using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Basins;

/// <summary>Where the longest flow path of each basin begins, from one sweep.</summary>
internal static class LongestPaths
{
    /// <summary>The first cell of the path to each piece's outlet.</summary>
    public static int[] Sources(BasinMap map, FlowGraph graph, Work work)
    {
        double[] lengths = new double[graph.Grid.Length];
        int[] sources = new int[graph.Grid.Length];
        graph.Sweep(new Carrying(graph, lengths, sources, map.Nested ? null : map.Pieces.Entries), work);
        return Array.ConvertAll(map.Outlets, outlet => sources[outlet] == 0 ? outlet : sources[outlet]);
    }

    /// <param name="sources">0, which is a cell of the ring, where a cell is its own source.</param>
    /// <param name="labels">Where given, a path starts afresh at each change of label.</param>
    private readonly struct Carrying(FlowGraph graph, double[] lengths, int[] sources, int[]? labels) : IFlow
    {
        [MethodImpl(Compile.Inline)]
        public void Pass(int cell, int receiver)
        {
            double length = lengths[cell] + graph.StepLength(cell);
            if (length <= lengths[receiver] || (labels is not null && labels[cell] != labels[receiver]))
                return;
            lengths[receiver] = length;
            sources[receiver] = sources[cell] == 0 ? cell : sources[cell];
        }
    }
}
