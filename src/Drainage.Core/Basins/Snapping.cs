using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Basins;

/// <summary>Moves gauges onto their rivers.</summary>
/// <param name="Metres">How far a gauge may move; null for three cells.</param>
internal sealed record Snapping(SnapMode Mode = SnapMode.Nearest, double? Metres = null)
{
    /// <summary>The outlet cell and how far it lies from the gauge; null if the gauge is off the land.</summary>
    public (int Cell, double Metres)? Find(MapPoint point, DrainedLand flow, Threshold threshold)
    {
        Grid grid = flow.Graph.Grid;
        var (y, x) = grid.Locate(point);
        if (!(y >= 0 && y <= grid.Height && x >= 0 && x <= grid.Width))
            return null;

        int ownRow = Math.Min((int)y, grid.Height - 1), ownColumn = Math.Min((int)x, grid.Width - 1), own = grid.Cell(ownRow, ownColumn);
        Spacing spacing = grid.Spacing(ownRow);
        double reach = Metres ?? 3 * Math.Max(spacing.East, spacing.North);
        int rows = (int)Math.Min(grid.Height, reach / spacing.North + 1), columns = (int)Math.Min(grid.Width, reach / spacing.East + 1);
        Window window = new Window(ownRow - rows, ownColumn - columns, 2 * rows + 1, 2 * columns + 1).Within(grid.Bounds);

        (int Cell, double Metres)? best = null;
        (double, double, double) bestRank = default;
        for (int row = window.Row; row < window.EndRow; row++)
        {
            for (int column = window.Column; column < window.EndColumn; column++)
            {
                int cell = grid.Cell(row, column);
                double metres = cell == own ? 0 : double.Hypot((row + 0.5 - y) * spacing.North, (column + 0.5 - x) * spacing.East);
                if (metres > reach || !flow.Graph.IsInside(cell))
                    continue;
                (double, double, double) rank = Mode == SnapMode.Largest ? (flow.Cells[cell], -metres, 0) : (flow.Meets(cell, threshold) ? 1 : 0, -metres, flow.Cells[cell]);
                if (best is null || rank.CompareTo(bestRank) > 0)
                    (best, bestRank) = ((cell, metres), rank);
            }
        }

        return best;
    }
}
