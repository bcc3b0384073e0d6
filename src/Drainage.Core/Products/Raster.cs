using Drainage.Grids;
using Drainage.Products;

namespace Drainage;

/// <summary>A number for each cell, north row first.</summary>
public abstract class Raster : Product
{
    private protected Raster(Grid grid, Lineage lineage)
        : base(grid, lineage)
    {
    }

    public int Width => Grid.Width;

    public int Height => Grid.Height;

    /// <summary>The west edge, in the units of the CRS.</summary>
    public double Left => Grid.Placement.Left;

    /// <summary>The north edge, in the units of the CRS.</summary>
    public double Top => Grid.Placement.Top;

    public double CellWidth => Grid.Placement.CellWidth;

    public double CellHeight => Grid.Placement.CellHeight;

    /// <summary>What the cells hold; also the middle of the default file name.</summary>
    public abstract string Quantity { get; }

    public abstract string Unit { get; }

    internal abstract CellType Storage { get; }

    /// <summary>The cell's number, or NaN outside the terrain.</summary>
    public double this[int row, int column] =>
        Grid.Bounds.Contains(row, column) ? ValueInside(row, column) : double.NaN;

    /// <summary>A copy of all cells, indexed by row and column, with NaN outside the terrain.</summary>
    public double[,] ToArray()
    {
        double[,] cells = new double[Height, Width];
        for (int row = 0; row < Height; row++)
        {
            for (int column = 0; column < Width; column++)
                cells[row, column] = ValueInside(row, column);
        }

        return cells;
    }

    internal abstract double ValueAt(int cell);

    private protected virtual double ValueInside(int row, int column) => ValueAt(Grid.Cell(row, column));
}
