using Drainage.Execution;
using Drainage.Grids;
using Drainage.Products;

namespace Drainage;

/// <summary>A measure derived from the terrain, such as water depth or wetness.</summary>
public sealed class ValueRaster : Raster
{
    private readonly Func<int, double> valueAt;

    internal ValueRaster(Grid grid, Lineage lineage, Dem? dem, string quantity, string unit, float[] values)
        : this(grid, lineage, dem, quantity, unit, CellType.Float32, cell => values[cell])
    {
    }

    internal ValueRaster(
        Grid grid, Lineage lineage, Dem? dem, string quantity, string unit, CellType storage, Func<int, double> valueAt)
        : base(grid, lineage)
    {
        SourceDem = dem;
        Quantity = quantity;
        Unit = unit;
        Storage = storage;
        this.valueAt = valueAt;
    }

    public override string Quantity { get; }

    public override string Unit { get; }

    internal override CellType Storage { get; }

    internal override Dem? SourceDem { get; }

    [MethodImpl(Compile.Hot)]
    internal override double ValueAt(int cell) => valueAt(cell);
}
