using Drainage.Execution;
using Drainage.Networks;
using Drainage.Networks.Water;
using Drainage.Routing;

namespace Drainage.Operations;

/// <summary>
/// Makes the one flow graph of a flood: D8 on its filled surface, where every edge cell is an outlet, with the inflows
/// of each lake and pool joined. Its networks, basins and accumulation all follow that graph.
/// </summary>
internal static class FloodRouting
{
    public static FlowDirection Directions(FloodResult flood, Work work) =>
        new(flood.FlowGraph ?? Route(flood, flood.Rule, work).Graph, flood.Lineage, flood.SourceDem)
        {
            FollowsDefaultFlood = flood.HasDefaultThreshold,
        };

    /// <summary>Gives the graph, and a new map of the lakes, or of a storm's pools.</summary>
    /// <param name="rule">
    /// One with smaller streams than the flood's own must join those too, or they would cross lakes side by side. It
    /// gets the graph that a flood with that rule has.
    /// </param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (FlowGraph Graph, WaterMap Water) Route(FloodResult flood, StreamRule rule, Work work)
    {
        RoutedSurface surface = flood.Routed;
        var water = new WaterMap(flood.Grid, work);
        int[] counts = FlowSums.Cells(surface.Graph(work), work);
        if (flood.IsStorm)
            Pools.AddAll(water, cell => flood.Depth.ValueAt(cell) > 0, work);
        else
            Lakes.AddTo(water, flood.Terrain, counts, work);

        double own = flood.Rule.SmallestStream(flood.Grid), wanted = rule.SmallestStream(flood.Grid);
        return (wanted < own ? Joined(wanted) : flood.FlowGraph ??= Joined(own), water);

        FlowGraph Joined(double leastCount) =>
            new InflowJoining(surface.Graph(work), surface.Ground, surface.Filled(work), water.Labels, work)
                .Join(counts, leastCount, entries: [], work);
    }
}
