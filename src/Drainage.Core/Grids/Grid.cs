namespace Drainage.Grids;

/// <summary>
/// Where cells lie, on the ground and in an array. Arrays hold a ring of outside cells around the
/// raster, so each real cell has eight neighbours and the rim needs no special case.
/// </summary>
internal sealed class Grid
{
    private const int CellsInBand = 1 << 17;

    private readonly Lazy<Spacing[]> spacings;
    private readonly int firstSpacing;
    private readonly int bandRows;

    public Grid(int width, int height, Placement placement, CoordinateSystem? crs)
        : this(width, height, placement, crs, new(() => MeasureRows(height, placement, crs)), 0)
    {
    }

    private Grid(int width, int height, Placement placement, CoordinateSystem? crs, Lazy<Spacing[]> spacings, int firstSpacing)
    {
        (Width, Height, Stride, Placement, Crs) = (width, height, width + 2, placement, crs);
        (this.spacings, this.firstSpacing) = (spacings, firstSpacing);
        bandRows = Math.Max(32, CellsInBand / Math.Max(Stride, 1));
        for (int direction = 0; direction < Direction.Count; direction++)
            Offsets[direction] = Direction.RowStep[direction] * Stride + Direction.ColumnStep[direction];
    }

    public int Width { get; }

    public int Height { get; }

    public int Stride { get; }

    public Placement Placement { get; }

    public CoordinateSystem? Crs { get; }

    /// <summary>The step to the receiver for each direction byte; 0 where there is none.</summary>
    public int[] Offsets { get; } = new int[16];

    public long CellCount => (long)Width * Height;

    /// <summary>The length of an array over this grid.</summary>
    public int Length => checked(Stride * (Height + 2));

    public Window Bounds => new(0, 0, Height, Width);

    /// <summary>Bands depend on the grid alone, so no result depends on the number of threads.</summary>
    public int BandCount => (Height + bandRows - 1) / bandRows;

    public Band Band(int index)
    {
        int first = index * bandRows, end = Math.Min(Height, first + bandRows);
        return new(index, first, end, (first + 1) * Stride, (end + 1) * Stride);
    }

    public int Cell(int row, int column) => (row + 1) * Stride + column + 1;

    public int Row(int cell) => cell / Stride - 1;

    public int Column(int cell) => cell % Stride - 1;

    public Spacing Spacing(int row) => spacings.Value[firstSpacing + row];

    /// <summary>Part of this grid, with the very same distances in each row.</summary>
    public Grid Crop(Window window)
    {
        MapPoint corner = this.Point(window.Row, window.Column);
        return new(window.Width, window.Height, Placement with { Left = corner.X, Top = corner.Y }, Crs, spacings, firstSpacing + window.Row);
    }

    public override string ToString() =>
        Invariant($"{Width} x {Height} cells of {Placement.CellWidth:G6} x {Placement.CellHeight:G6} from ({Placement.Left:G10}, {Placement.Top:G10}) in {Crs?.Name ?? "no CRS"}");

    private static Spacing[] MeasureRows(int height, Placement placement, CoordinateSystem? crs)
    {
        var rows = new Spacing[height];
        for (int row = 0; row < height; row++)
        {
            var (east, north) = crs?.MetresPerUnit(placement.Top - (row + 0.5) * placement.CellHeight) ?? (1, 1);
            rows[row] = new(east * placement.CellWidth, north * placement.CellHeight);
        }

        return rows;
    }
}
