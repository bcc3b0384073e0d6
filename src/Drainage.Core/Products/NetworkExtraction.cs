using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Routing;

namespace Drainage.Products;

/// <summary>Draws a stream network from flow directions or from a flood.</summary>
internal static class NetworkExtraction
{
    /// <param name="counts">The flow's accumulation in cells, where it is known already.</param>
    public static StreamNetwork FromFlow(FlowDirection flow, int[]? counts, Threshold threshold, double leastLength, Work work)
    {
        var drained = new DrainedLand(flow.Graph, counts, work);
        List<Reach> reaches = Trace(drained, drained.Meeting(threshold, work), leastLength, work);
        return new(Noting(flow.Lineage, threshold, leastLength), flow, drained, threshold, reaches) { LeastLength = leastLength };
    }

    /// <summary>A flood's single directions lie on the filled surface, and every edge cell is an outlet as it is for the flood.</summary>
    public static FlowDirection FlowOf(FloodResult flood, Surface filled, Work work) =>
        new(new(flood.Grid, FlatRouter.Route(flood.SourceDem.Surface, filled, work, edgesAreOutlets: true)), flood.Lineage, flood.SourceDem);

    public static StreamNetwork FromFlood(FloodResult flood, Threshold threshold, double leastLength, Work work)
    {
        Surface filled = DepressionFill.Fill(flood.SourceDem.Surface, work);
        FlowDirection flow = FlowOf(flood, filled, work);
        var drained = new DrainedLand(flow.Graph, null, work);
        bool[] isStream = drained.Meeting(threshold, work), wet = flood.Grid.Allocate(false);
        work.For(flood.Grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            double least = threshold.InCells(flood.Grid.Spacing(row)) * flood.W;
            for (int cell = flood.Grid.Cell(row, 0), end = cell + flood.Grid.Width; cell < end; cell++)
            {
                wet[cell] = flood.Passed[cell] >= least;
                isStream[cell] &= wet[cell] || flood.Method == FloodMethod.Adaptive;
            }
        });
        return new(Noting(flood.Lineage, threshold, leastLength), flow, drained, threshold, Trace(drained, isStream, leastLength, work))
        {
            LeastLength = leastLength,
            Flood = flood,
            WaterBodies = [.. WaterBodies.Find(flood, filled, wet, work)],
        };
    }

    private static Lineage Noting(Lineage lineage, Threshold threshold, double leastLength) =>
        lineage.Then($"Get-StreamNetwork {threshold}{(leastLength > 0 ? Invariant($" -MinimumLength {leastLength}") : "")}");

    /// <summary>Pruning joins the reaches that a head divided, which may leave new short heads.</summary>
    private static List<Reach> Trace(DrainedLand drained, bool[] isStream, double leastLength, Work work)
    {
        work.Progress.Begin("Tracing streams");
        while (true)
        {
            List<Reach> reaches = ReachTracer.Trace(drained.Graph, isStream, cell => drained.Cells[cell], work);
            Reach[] heads = leastLength > 0 ? ShortHeads(reaches, drained.Graph, leastLength) : [];
            if (heads.Length == 0)
                return reaches;
            foreach (int cell in heads.SelectMany(head => head.Cells[..^1]))
                isStream[cell] = false;
        }
    }

    /// <summary>Where only short heads meet, the largest stays: it is the top of the river below.</summary>
    private static Reach[] ShortHeads(List<Reach> reaches, FlowGraph graph, double leastLength)
    {
        ILookup<int, int> donors = Enumerable.Range(0, reaches.Count).ToLookup(reach => reaches[reach].To);
        bool IsShort(int reach) => !donors.Contains(reach) && ReachTracer.Length(graph, reaches[reach]) < leastLength;
        return [.. donors.SelectMany(meeting => meeting.Where(IsShort).Skip(meeting.Key >= 0 && meeting.All(IsShort) ? 1 : 0)).Select(reach => reaches[reach])];
    }
}
