namespace Drainage.Grids;

/// <summary>Between rows and columns of a grid and positions on the map.</summary>
internal static class GridPositions
{
    public static MapPoint Centre(this Grid grid, int cell) => grid.Point(grid.Row(cell) + 0.5, grid.Column(cell) + 0.5);

    /// <summary>The map position of a fractional row and column, where whole numbers are cell corners.</summary>
    public static MapPoint Point(this Grid grid, double row, double column) =>
        new(grid.Placement.Left + column * grid.Placement.CellWidth, grid.Placement.Top - row * grid.Placement.CellHeight);

    public static (double Row, double Column) Locate(this Grid grid, MapPoint point) =>
        ((grid.Placement.Top - point.Y) / grid.Placement.CellHeight, (point.X - grid.Placement.Left) / grid.Placement.CellWidth);

    /// <summary>The whole turns that bring a longitude to this grid's side of the globe; 0 for a projected grid.</summary>
    public static double TurnsTo(this Grid grid, double x) =>
        grid.Crs is { Projection: Projection.Geographic, Turn: var turn } && Math.Abs(x) <= turn ? turn * Math.Round((grid.Point(0, grid.Width / 2.0).X - x) / turn) : 0;

    /// <summary>The cells that a box on the map touches.</summary>
    public static Window Covering(this Grid grid, MapPoint low, MapPoint high)
    {
        const double Rounding = 1e-6;
        var ((bottom, left), (top, right)) = (grid.Locate(low), grid.Locate(high));
        int row = (int)Math.Clamp(top + Rounding, 0, grid.Height), column = (int)Math.Clamp(left + Rounding, 0, grid.Width);
        return new(row, column, (int)Math.Ceiling(Math.Clamp(bottom - Rounding, 0, grid.Height)) - row, (int)Math.Ceiling(Math.Clamp(right - Rounding, 0, grid.Width)) - column);
    }

    /// <summary>True where the cells coincide to a hundredth of their size.</summary>
    public static bool Coincides(this Grid grid, Grid other)
    {
        var (top, left) = grid.Locate(other.Point(0, 0));
        var (bottom, right) = grid.Locate(other.Point(grid.Height, grid.Width));
        double[] misfits = [top, left, bottom - grid.Height, right - grid.Width];
        return grid.Width == other.Width && grid.Height == other.Height && misfits.All(misfit => Math.Abs(misfit) < 0.01);
    }
}
