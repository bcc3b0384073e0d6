namespace Drainage;

/// <summary>Holes of nodata that the terrain encloses.</summary>
internal static class Voids
{
    /// <summary>The cells of each void. Nodata that reaches the rim, the sea or a mask is not one.</summary>
    public static IEnumerable<int[]> Find(Surface surface)
    {
        float[] heights = surface.Heights;
        var holes = Patches.Where(surface.Grid, cell => float.IsNaN(heights[cell]));
        return Enumerable.Range(0, holes.Count).Where(hole => IsEnclosed(surface, holes[hole])).Select(holes.Cells);
    }

    private static bool IsEnclosed(Surface surface, ReadOnlySpan<Run> hole)
    {
        Grid grid = surface.Grid;
        Window interior = grid.Bounds.Grow(-1);
        foreach (Run run in hole)
        {
            int row = grid.Row(run.Start);
            if (!interior.Contains(row, grid.Column(run.Start)) || !interior.Contains(row, grid.Column(run.End - 1)))
                return false;
            foreach (float height in surface.Heights.AsSpan(run.Start, run.Length))
            {
                if (Surface.IsExcluded(height))
                    return false;
            }
        }

        return true;
    }
}
