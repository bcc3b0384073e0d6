using Drainage.Execution;
using Drainage.Networks;

namespace Drainage.Products;

/// <summary>Draws a stream network from flow directions.</summary>
internal static class NetworkExtraction
{
    /// <summary>A threshold as the user would give it.</summary>
    public static string AsParameter(this Threshold threshold) =>
        Invariant($"{(threshold.IsArea ? "-ThresholdArea" : "-Threshold")} {threshold.Value}");

    /// <summary>The History of a network that a rule drew.</summary>
    public static Lineage Then(this Lineage lineage, StreamRule rule)
    {
        string pruning = rule.LeastLength > 0 ? Invariant($" -MinimumLength {rule.LeastLength}") : "";
        return lineage.Then($"Get-StreamNetwork {rule.Threshold.AsParameter()}{pruning}");
    }

    /// <param name="counts">The flow's accumulation in cells, where it is known already.</param>
    public static StreamNetwork FromFlow(FlowDirection flow, int[]? counts, StreamRule rule, Work work)
    {
        var drained = new DrainedLand(flow.Graph, counts, work);
        bool[] isStream = drained.Meeting(rule.Threshold, work);
        List<Reach> reaches = HeadPruning.Trace(drained, isStream, rule.LeastLength, work);
        SegmentRecord[] segments = SegmentMeasures.Describe(reaches, drained, flow.SourceDem?.Surface.Heights);
        return new(flow, drained, rule, reaches, segments);
    }
}
