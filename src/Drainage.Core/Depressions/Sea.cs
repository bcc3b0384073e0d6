using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>Sea is a large patch at exactly 0 that holds an edge cell. Left in, it would flood like a lake.</summary>
internal static class Sea
{
    private const int LeastCells = 1000;

    /// <summary>Size is asked first: most patches are tiny, and looking for an edge visits their cells.</summary>
    public static bool Qualifies(long cells, Func<bool> holdsEdge) => cells >= LeastCells && holdsEdge();

    /// <summary>The rule, for a patch that is seen whole.</summary>
    public static bool Qualifies(ZeroPatch patch) => Qualifies(patch.Size, patch.HoldsEdge);

    /// <summary>The patches that may be sea, in raster order.</summary>
    /// <param name="within">Where given, only the cells that pass it are looked at.</param>
    public static IEnumerable<ZeroPatch> Candidates(Surface surface, Func<int, bool>? within = null)
    {
        float[] heights = surface.Heights;
        var zeros = Patches.Where(surface.Grid, cell => heights[cell] == 0 && (within is null || within(cell)));
        return Enumerable.Range(0, zeros.Count).Select(index => new ZeroPatch(surface, zeros, index));
    }

    /// <summary>Puts the sea outside, in place, and gives its number of cells.</summary>
    public static long Remove(Surface surface) => Remove(surface, Qualifies);

    /// <summary>The same for part of a terrain, where the caller knows how each patch goes on beyond it.</summary>
    public static long Remove(Surface surface, Func<ZeroPatch, bool> isSea)
    {
        long removed = 0;
        foreach (ZeroPatch patch in Candidates(surface).Where(isSea))
        {
            patch.MarkAsSea();
            removed += patch.Size;
        }

        return removed;
    }
}
