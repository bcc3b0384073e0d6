using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Basins;

/// <summary>An outlet cell, and how far it lies from its gauge.</summary>
internal readonly record struct SnappedCell(int Cell, double Metres);

/// <summary>Moves gauges onto their rivers.</summary>
/// <param name="Metres">How far a gauge may move; null for three cells.</param>
internal sealed record Snapping(SnapMode Mode = SnapMode.Nearest, double? Metres = null)
{
    /// <summary>Null if the gauge is off the land.</summary>
    public SnappedCell? Find(MapPoint point, DrainedLand drained, Func<int, bool> isStream)
    {
        IEnumerable<SnappedCell> near = CellsNear(point, drained.Graph.Grid)
            .Where(candidate => drained.Graph.IsInside(candidate.Cell));
        IOrderedEnumerable<SnappedCell> bestFirst = Mode == SnapMode.Largest
            ? near.OrderByDescending(CellsDrained).ThenBy(candidate => candidate.Metres)
            : near.OrderByDescending(candidate => isStream(candidate.Cell))
                .ThenBy(candidate => candidate.Metres)
                .ThenByDescending(CellsDrained);
        return bestFirst.Select(candidate => (SnappedCell?)candidate).FirstOrDefault();

        int CellsDrained(SnappedCell candidate) => drained.Cells[candidate.Cell];
    }

    /// <summary>In raster order. The cell that holds the point is at no distance from it.</summary>
    private IEnumerable<SnappedCell> CellsNear(MapPoint point, Grid grid)
    {
        var (y, x) = grid.Locate(point);
        if (!(y >= 0 && y <= grid.Height && x >= 0 && x <= grid.Width))
            yield break;

        int ownRow = Math.Min((int)y, grid.Height - 1), ownColumn = Math.Min((int)x, grid.Width - 1);
        Spacing spacing = grid.SpacingAt(ownRow, ownColumn);
        double farthest = Metres ?? 3 * Math.Max(spacing.East, spacing.North);
        double alongAxes = farthest / Math.Sqrt(1 - spacing.Skew * spacing.Skew);
        int rows = (int)Math.Min(grid.Height, alongAxes / spacing.North + 1);
        int columns = (int)Math.Min(grid.Width, alongAxes / spacing.East + 1);
        var around = new Window(ownRow - rows, ownColumn - columns, 2 * rows + 1, 2 * columns + 1);
        Window window = around.Within(grid.Bounds);
        for (int row = window.Row; row < window.EndRow; row++)
        {
            for (int column = window.Column; column < window.EndColumn; column++)
            {
                double metres = row == ownRow && column == ownColumn
                    ? 0
                    : spacing.Across(row + 0.5 - y, column + 0.5 - x);
                if (metres <= farthest)
                    yield return new(grid.Cell(row, column), metres);
            }
        }
    }
}
