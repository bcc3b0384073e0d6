namespace Drainage.Networks;

/// <summary>Which cells of a flow graph are streams.</summary>
/// <param name="LeastLength">Heads shorter than this many metres are pruned.</param>
internal sealed record StreamRule(Threshold Threshold, StreamHeads Heads = StreamHeads.Area, double LeastLength = 0);
