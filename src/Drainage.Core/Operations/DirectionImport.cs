using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Operations;

/// <summary>Makes a sound flow graph from another program's direction codes.</summary>
internal static class DirectionImport
{
    /// <param name="source">The file's name, for messages.</param>
    /// <param name="terrain">Where given, cells without a height are outside.</param>
    public static FlowGraph Decode(
        string source, Grid grid, float[] values, DirectionEncoding encoding, Surface? terrain, Work work)
    {
        var codes = DirectionCodes.Of(encoding);
        var graph = new FlowGraph(grid, grid.Allocate(Direction.Outside, work));
        var table = new DirectionTable(codes);
        work.ForBands(grid, band => table.Decode(values, terrain?.Heights, graph.Directions, band));
        if (graph.Directions.AsSpan().IndexOf(DirectionTable.NoCode) is >= 0 and int wrong)
            throw NotACode(source, grid, values, wrong, encoding);

        GraphRepair.EndAtOutside(graph);
        var fit = new EncodingFit(grid, values, encoding, terrain);
        DirectionEncoding? likelier = fit.Likelier()?.Encoding;
        if (GraphRepair.FindLoop(graph, work) is { } onLoop)
            throw Loop(source, encoding, Place(grid, onLoop), likelier);
        if (fit.RunsUphill || likelier is not null)
            work.Warn(Doubt(source, fit, likelier, hasTerrain: terrain is not null));
        return graph;
    }

    private static Message Doubt(string source, EncodingFit fit, DirectionEncoding? likelier, bool hasTerrain)
    {
        string disorder = hasTerrain ? "do not follow the slopes of the DEM" : "cross and double back";
        string fault = fit.RunsUphill ? "mostly run uphill" : disorder;
        string cause = $"The directions in '{source}', read as {fit.Encoding}, {fault}.";
        return new(likelier is null ? Problem.DirectionsRunUphill : Problem.LikelierEncoding, cause, likelier);
    }

    private static DrainageException Loop(
        string source, DirectionEncoding encoding, string place, DirectionEncoding? likelier)
    {
        string cause = $"The directions in '{source}', read as {encoding}, run in a loop through {place}.";
        Problem problem = likelier is null ? Problem.DirectionsLoop : Problem.LikelierEncoding;
        return new(ErrorId.FlowCycle, new(problem, cause, likelier));
    }

    private static string Place(Grid grid, int cell) => Invariant($"row {grid.Row(cell)}, column {grid.Column(cell)}");

    private static DrainageException NotACode(
        string source, Grid grid, float[] values, int cell, DirectionEncoding encoding)
    {
        float[] distinct = [.. values.Distinct().Take(20)];
        DirectionEncoding[] fitting = Array.FindAll(
            Enum.GetValues<DirectionEncoding>(),
            other => distinct.All(value => DirectionCodes.Of(other).Decode(value) is not null));
        string cause =
            Invariant($"'{source}' has {values[cell]} at {Place(grid, cell)}, which is no {encoding} direction.");
        Problem problem = fitting.Length > 0 ? Problem.CodesFitOtherEncoding : Problem.NoDirectionCode;
        return new(ErrorId.UnreadableRaster, new(problem, cause, string.Join(" or ", fitting)));
    }
}
