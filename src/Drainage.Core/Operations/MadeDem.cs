using Drainage.Execution;
using Drainage.Grids;
using Drainage.Warnings;

namespace Drainage.Operations;

/// <summary>A DEM from numbers that the user typed or computed.</summary>
/// <param name="Top">Null to put the south edge at 0.</param>
internal sealed record MadeDem(string Name, double CellSize, double Left, double? Top, CoordinateSystem? Crs)
{
    /// <param name="rows">North first, with NaN for nodata.</param>
    /// <param name="parameters">As History shows them.</param>
    public Dem From(double[][] rows, string parameters, Work work)
    {
        RequireRectangle(rows);
        var placement = new Placement(Left, Top ?? rows.Length * CellSize, CellSize, CellSize);
        var grid = new Grid(rows[0].Length, rows.Length, placement, Crs);
        RequireOnGlobe(grid, work);

        float[] heights = grid.Allocate(float.NaN);
        foreach (var (row, values) in rows.Index())
        {
            foreach (var (column, value) in values.Index())
                heights[grid.Cell(row, column)] = Height(value, row, column);
        }

        var surface = new Surface(grid, heights);
        if (surface.Range(work).Cells == 0)
            throw new DrainageException(ErrorId.NoValidCells, "-Height holds only nodata. Give at least one number.");
        return new(surface, new(Name, [], [Invariant($"New-Dem of {grid.Width} x {grid.Height} cells{parameters}")]));
    }

    private static void RequireRectangle(double[][] rows)
    {
        if (rows.All(row => row.Length == 0))
            throw Invalid("-Height is empty. Give rows of numbers, such as @(@(9, 8), @(7, 6)).");
        int ragged = Array.FindIndex(rows, row => row.Length != rows[0].Length);
        if (ragged < 0)
            return;
        throw Invalid(
            Invariant($"-Height is ragged: row {ragged} has {rows[ragged].Length} cells, and row 0 has ")
            + Invariant($"{rows[0].Length}. Give every row as many, with $null for nodata."));
    }

    private static float Height(double value, int row, int column)
    {
        if (!float.IsInfinity((float)value))
            return double.IsNaN(value) ? float.NaN : (float)value + 0f;
        throw Invalid(Invariant($"-Height holds {value} at row {row}, column {column}. Give $null for nodata."));
    }

    private static DrainageException Invalid(string message) => new(ErrorId.InvalidArgument, message);

    private void RequireOnGlobe(Grid grid, Work work)
    {
        double farthest = Math.Max(Math.Abs(grid.Point(0.5, 0).Y), Math.Abs(grid.Point(grid.Height - 0.5, 0).Y));
        if (Crs is { Projection: Projection.Geographic } && farthest > Crs.Turn / 4)
            throw Invalid($"The rows pass a pole of {Crs.Name}. Give -CellSize, -X and -Y in its degrees.");
        grid.WarnIfOffGlobe(Name, work);
    }
}
