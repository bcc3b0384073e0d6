using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Basins;

/// <summary>An outlet cell, and how far it lies from its gauge.</summary>
internal readonly record struct SnappedCell(int Cell, double Metres);

/// <summary>Moves gauges onto their rivers.</summary>
/// <param name="Metres">How far a gauge may move; null for the default of the mode.</param>
internal sealed record Snapping(SnapMode Mode = SnapMode.Nearest, double? Metres = null)
{
    /// <summary>A published area keeps a gauge to its own river, so it may look farther.</summary>
    private const double MetresByArea = 500, UsualCells = 3;

    /// <summary>Going the whole distance counts as much as an area that is out by this share.</summary>
    private const double CostOfDistance = 0.05;

    /// <summary>Null if the gauge is off the land.</summary>
    public SnappedCell? Find(Gauge gauge, DrainedLand drained, Func<int, bool> isStream)
    {
        Grid grid = drained.Graph.Grid;
        if (grid.CellAt(gauge.Point) is not { } own)
            return null;
        bool isByArea = Mode == SnapMode.Area && gauge.AreaKm2 is not null;
        Spacing spacing = grid.SpacingAt(own);
        double usual = UsualCells * Math.Max(spacing.East, spacing.North);
        double farthest = Metres ?? (isByArea ? Math.Max(usual, MetresByArea) : usual);

        IEnumerable<SnappedCell> near = CellsNear(gauge.Point, own, farthest, grid)
            .Where(candidate => drained.Graph.IsInside(candidate.Cell));
        IOrderedEnumerable<SnappedCell> bestFirst = Mode switch
        {
            SnapMode.Area when isByArea => near.OrderBy(Misfit),
            SnapMode.Largest => near.OrderByDescending(CellsDrained).ThenBy(candidate => candidate.Metres),
            _ => near.OrderByDescending(candidate => isStream(candidate.Cell))
                .ThenBy(candidate => candidate.Metres)
                .ThenByDescending(CellsDrained),
        };
        return bestFirst.FirstOrDefault() is { Cell: > 0 } best ? best : null;

        int CellsDrained(SnappedCell candidate) => drained.Cells[candidate.Cell];

        double Misfit(SnappedCell candidate)
        {
            double ofArea = Math.Abs(Math.Log(drained.SquareKilometres(candidate.Cell) / gauge.AreaKm2!.Value));
            return candidate.Metres > 0 ? ofArea + CostOfDistance * candidate.Metres / farthest : ofArea;
        }
    }

    /// <summary>In raster order. The cell that holds the point is at no distance from it.</summary>
    private static IEnumerable<SnappedCell> CellsNear(MapPoint point, int own, double farthest, Grid grid)
    {
        var (y, x) = grid.Locate(point);
        int ownRow = grid.Row(own), ownColumn = grid.Column(own);
        Spacing spacing = grid.SpacingAt(own);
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
