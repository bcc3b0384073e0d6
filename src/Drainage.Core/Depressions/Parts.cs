using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>Helps with grids that cover only part of a terrain.</summary>
internal static class Parts
{
    /// <summary>
    /// Whether a cell lies on this grid's ring but within the whole terrain, so that only cropping put it outside.
    /// </summary>
    /// <param name="whole">The extent of the whole terrain, in the grid's rows and columns.</param>
    public static bool IsCutAt(this Grid grid, int cell, Window whole)
    {
        int row = grid.Row(cell);
        int column = grid.Column(cell);
        return whole.Contains(row, column) && !grid.Bounds.Contains(row, column);
    }
}
