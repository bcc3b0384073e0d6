using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Depressions;

/// <summary>
/// Raises each depression exactly to its spill level. Afterwards every cell has a path that never climbs
/// to an edge or sink cell, and no lower surface has that property.
/// </summary>
internal static class DepressionFill
{
    public static Surface Fill(Surface surface, Work work)
    {
        work.Progress.Begin("Filling depressions");
        var catchments = new PitCatchments(surface, outletLabels: 1, _ => 0, work);
        float[] levels = new SpillGraph(catchments.Count, catchments.Saddles).SpillLevels(work);
        float[] filled = surface.Grid.Allocate(float.NaN);
        work.ForBands(surface.Grid, band => Raise(surface.Heights, catchments.Labels, levels, filled, band));
        return surface with { Heights = filled };
    }

    [MethodImpl(Compile.Hot)]
    private static void Raise(float[] heights, Labels labels, float[] levels, float[] filled, Band band)
    {
        for (int cell = band.Start; cell < band.End; cell++)
        {
            // Chosen by a mask: a branch would often be mispredicted, and Max may change which NaN a cell holds.
            float height = heights[cell];
            float level = levels[labels[cell]];
            OneLane isSubmerged = OneLane.Of(-(height < level ? 1 : 0));
            OneLane.Select(isSubmerged, OneLane.Of(level), OneLane.Of(height)).Store(filled, cell);
        }
    }
}
