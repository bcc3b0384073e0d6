using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>Makes a sound flow graph from another program's direction codes.</summary>
internal static class DirectionImport
{
    /// <param name="source">The file's name, for messages.</param>
    /// <param name="terrain">Where given, cells without a height are outside.</param>
    public static FlowGraph Decode(string source, Grid grid, float[] values, DirectionEncoding encoding, Surface? terrain, Work work)
    {
        var codes = DirectionCodes.Of(encoding);
        var graph = new FlowGraph(grid, grid.Allocate(Direction.Outside));
        for (int cell = 0; cell < values.Length; work.Poll(++cell))
            graph.Directions[cell] = terrain?.IsInside(cell) == false ? Direction.Outside : codes.Decode(values[cell]) ?? throw NotACode(source, grid, values, cell, encoding);
        for (int cell = 0; cell < values.Length; cell++)
        {
            if (graph.HasReceiver(cell) && !graph.IsInside(graph.Receiver(cell)))
                graph.Directions[cell] = Direction.Outlet;
        }

        byte[] waiting = graph.Sweep(default(Nothing), work);
        for (int cell = 0; cell < values.Length; cell++)
        {
            if (waiting[cell] > 0 && graph.HasReceiver(cell))
            {
                throw new DrainageException(ErrorId.FlowCycle, Invariant(
                    $"The directions in '{source}', read as {encoding}, run in a loop through {Place(grid, cell)}. Check -Encoding, or route the DEM again with Get-FlowDirection."));
            }
        }

        return graph;
    }

    private static string Place(Grid grid, int cell) => Invariant($"row {grid.Row(cell)}, column {grid.Column(cell)}");

    private static DrainageException NotACode(string source, Grid grid, float[] values, int cell, DirectionEncoding encoding)
    {
        float[] distinct = [.. values.Distinct().Take(20)];
        DirectionEncoding[] fitting = [.. Enum.GetValues<DirectionEncoding>().Where(other => distinct.All(value => DirectionCodes.Of(other).Decode(value) is not null))];
        string cure = fitting.Length > 0 ? $"Its values fit -Encoding {string.Join(" or ", fitting)}" : "Check that it holds flow directions, and give -NoData if that value marks missing cells";
        return new(ErrorId.UnreadableRaster, Invariant($"'{source}' has {values[cell]} at {Place(grid, cell)}, which is no {encoding} direction. {cure}."));
    }

    private readonly struct Nothing : IFlow
    {
        public void Pass(int cell, int receiver)
        {
        }
    }
}
