namespace Drainage;

/// <summary>The smallest type that holds a raster's cells exactly.</summary>
internal enum CellType
{
    Byte,
    Int16,
    Int32,
    Int64,
    Float32,
    Float64,
}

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
    public double this[int row, int column] => Grid.Bounds.Contains(row, column) ? ValueAt(Grid.Cell(row, column)) : double.NaN;

    internal abstract double ValueAt(int cell);
}

/// <summary>A measure derived from the terrain, such as water depth or wetness.</summary>
public sealed class ValueRaster : Raster
{
    private readonly Func<int, double> valueAt;

    internal ValueRaster(Grid grid, Lineage lineage, Dem? terrain, string quantity, string unit, float[] values)
        : this(grid, lineage, terrain, quantity, unit, CellType.Float32, cell => values[cell])
    {
    }

    internal ValueRaster(Grid grid, Lineage lineage, Dem? terrain, string quantity, string unit, CellType storage, Func<int, double> valueAt)
        : base(grid, lineage) => (Terrain, Quantity, Unit, Storage, this.valueAt) = (terrain, quantity, unit, storage, valueAt);

    public override string Quantity { get; }

    public override string Unit { get; }

    internal override CellType Storage { get; }

    internal override Dem? Terrain { get; }

    internal override double ValueAt(int cell) => valueAt(cell);
}
