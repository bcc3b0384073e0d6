using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>The true size of the cells of a whole grid.</summary>
internal sealed class GroundScale
{
    /// <summary>
    /// A projection whose scale error is within this share, as UTM's is, keeps its map units, so that results match
    /// those of other tools.
    /// </summary>
    private const double TrueEnough = 0.002;

    /// <summary>A scale that changes by less than this over the grid, or along its rows, counts as constant.</summary>
    private const double Constant = 0.0002;

    private readonly Spacing[] rows;

    /// <summary>Null unless the scale changes along the rows.</summary>
    private readonly ScaleLattice? lattice;

    public GroundScale(int width, int height, Placement placement, CoordinateSystem? crs)
    {
        rows = new Spacing[height];
        for (int row = 0; row < height; row++)
        {
            double y = placement.Top - (row + 0.5) * placement.CellHeight;
            CoordinateSystem.UnitLengths unit = crs?.MetresPerUnit(y) ?? new(1, 1);
            rows[row] = new(unit.East * placement.CellWidth, unit.North * placement.CellHeight);
        }

        IsUniform = crs is null or { Projection: Projection.Planar or Projection.Projected };
        ScaleLattice? measured = crs?.Projection == Projection.Projected
            ? ScaleLattice.Measure(width, height, placement, crs)
            : null;
        IsOffGlobe = measured is null && crs?.Projection == Projection.Projected;
        if (measured is null || measured.IsNear(rows[0], TrueEnough))
            return;

        IsUniform = measured.IsNear(measured.At(height / 2, width / 2), Constant);
        for (int row = 0; row < height; row++)
            rows[row] = measured.At(IsUniform ? height / 2 : row, width / 2);
        lattice = IsUniform || measured.RowsAreEven(Constant) ? null : measured;
    }

    /// <summary>Whether all cells are the same size.</summary>
    public bool IsUniform { get; }

    /// <summary>Whether the CRS places none of the grid on the globe, so that distances are in map units.</summary>
    public bool IsOffGlobe { get; }

    public bool ChangesAlongRows => lattice is not null;

    /// <summary>The spacing at the middle of a row.</summary>
    public ref readonly Spacing OfRow(int row) => ref rows[row];

    [MethodImpl(Compile.Inline)]
    public Spacing At(int row, int column) => lattice?.At(row, column) ?? rows[row];
}
