using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>For grids that show only part of a terrain.</summary>
internal static class Parts
{
    /// <summary>Whether a cell lies on the grid's ring, but stands for one of the terrain.</summary>
    /// <param name="whole">The terrain, in the grid's rows and columns.</param>
    public static bool IsCutAt(this Grid grid, int cell, Window whole)
    {
        int row = grid.Row(cell);
        int column = grid.Column(cell);
        return whole.Contains(row, column) && !grid.Bounds.Contains(row, column);
    }
}
