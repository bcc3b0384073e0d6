using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Networks;

/// <summary>Marks the cells that a rule makes streams, before any pruning.</summary>
internal static class StreamCells
{
    /// <param name="surface">Needed only for heads in valleys.</param>
    /// <param name="ground">Where the valleys are measured, if that is not on the surface.</param>
    public static bool[] Select(
        StreamRule rule, UpstreamArea upstream, RoutedSurface? surface, Work work, Surface? ground = null)
    {
        if (rule.Heads == StreamHeads.Area)
            return upstream.Meeting(rule.Threshold, work);
        ArgumentNullException.ThrowIfNull(surface);
        return ValleyHeads.Select(surface, upstream, rule.Threshold, work, ground);
    }
}
