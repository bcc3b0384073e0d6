namespace Drainage.Networks.Water;

/// <summary>The last cell in water of a stream that rises in a lake or pool.</summary>
/// <param name="Cells">The cells that drain through it.</param>
/// <param name="Key">A number for the cell, which rises in raster order.</param>
internal readonly record struct LakeOutflow(int Body, long Cells, long Key)
{
    /// <summary>
    /// The keys of the outflows that stay stream cells: the largest of each body that no stream crosses. Of equal
    /// outflows, the first in raster order stays.
    /// </summary>
    public static long[] Choose(IEnumerable<LakeOutflow> outflows, IEnumerable<int> crossedBodies)
    {
        HashSet<int> crossed = [.. crossedBodies];
        return
        [
            .. outflows.Where(outflow => !crossed.Contains(outflow.Body))
                .OrderByDescending(outflow => outflow.Cells)
                .ThenBy(outflow => outflow.Key)
                .DistinctBy(outflow => outflow.Body)
                .Select(outflow => outflow.Key),
        ];
    }
}
