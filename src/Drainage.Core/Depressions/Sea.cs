using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>Sea is a large patch at exactly 0 that holds an edge cell. Left in, it would flood like a lake.</summary>
internal static class Sea
{
    private const int LeastCells = 1000;

    /// <summary>Size is asked first: most patches are tiny, and looking for an edge visits their cells.</summary>
    public static bool Qualifies(long cells, Func<bool> holdsEdge) => cells >= LeastCells && holdsEdge();

    /// <summary>Puts the sea outside, in place, and gives its number of cells.</summary>
    public static long Remove(Surface surface)
    {
        float[] heights = surface.Heights;
        var zeros = Patches.Where(surface.Grid, cell => heights[cell] == 0);
        long removed = 0;
        for (int patch = 0; patch < zeros.Count; patch++)
        {
            int size = zeros.Size(patch);
            if (!Qualifies(size, () => HoldsEdge(surface, zeros[patch])))
                continue;
            foreach (Run run in zeros[patch])
                heights.AsSpan(run.Start, run.Length).Fill(Surface.SeaMark);
            removed += size;
        }

        return removed;
    }

    private static bool HoldsEdge(Surface surface, ReadOnlySpan<Run> patch)
    {
        foreach (Run run in patch)
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                if (surface.IsEdge(cell))
                    return true;
            }
        }

        return false;
    }
}
