using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Products;

/// <summary>Draws a stream network from flow directions or from a flood.</summary>
internal static class NetworkExtraction
{
    /// <summary>A threshold as the user would give it.</summary>
    public static string AsParameter(this Threshold threshold) =>
        Invariant($"{(threshold.IsArea ? "-ThresholdArea" : "-Threshold")} {threshold.Value}");

    /// <param name="counts">The flow's accumulation in cells, where it is known already.</param>
    public static StreamNetwork FromFlow(
        FlowDirection flow, int[]? counts, Threshold threshold, double leastLength, Work work)
    {
        var drained = new DrainedLand(flow.Graph, counts, work);
        List<Reach> reaches = HeadPruning.Trace(drained, drained.Meeting(threshold, work), leastLength, work);
        return new(Noting(flow, threshold, leastLength), flow, drained, threshold, reaches)
        {
            LeastLength = leastLength,
        };
    }

    public static StreamNetwork FromFlood(FloodResult flood, Threshold threshold, double leastLength, Work work)
    {
        FlowDirection flow = FlowRouting.Through(flood, work);
        var drained = new DrainedLand(flow.Graph, null, work);
        bool[] isStream = drained.Meeting(threshold, work), wet = flood.Grid.Allocate(false);
        work.For(flood.Grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            double least = threshold.InCells(flood.Grid.Spacing(row)) * flood.W;
            int start = flood.Grid.Cell(row, 0);
            for (int cell = start; cell < start + flood.Grid.Width; cell++)
            {
                wet[cell] = flood.Passed[cell] >= least;
                isStream[cell] &= wet[cell] || flood.Method == FloodMethod.Adaptive;
            }
        });

        List<Reach> reaches = HeadPruning.Trace(drained, isStream, leastLength, work);
        WaterRecord[] water = WaterBodies.Find(flood.Routed, wet, flood.Depth.ValueAt, work);
        return new(Noting(flow, threshold, leastLength), flow, drained, threshold, reaches)
        {
            LeastLength = leastLength,
            Flood = flood,
            WaterBodies = [.. water.Select(record => new WaterBody(record))],
        };
    }

    private static Lineage Noting(FlowDirection flow, Threshold threshold, double leastLength)
    {
        string pruning = leastLength > 0 ? Invariant($" -MinimumLength {leastLength}") : "";
        return flow.Lineage.Then($"Get-StreamNetwork {threshold.AsParameter()}{pruning}");
    }
}
