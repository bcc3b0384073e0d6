namespace Drainage.Grids;

/// <summary>
/// Where cells lie in an array, and how far apart they are on the ground. Arrays hold a ring of outside cells
/// around the raster, so each real cell has eight neighbours and the rim needs no special case.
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

    private Grid(
        int width, int height, Placement placement, CoordinateSystem? crs, Lazy<Spacing[]> spacings, int firstSpacing)
    {
        Width = width;
        Height = height;
        Stride = width + 2;
        Placement = placement;
        Crs = crs;
        this.spacings = spacings;
        this.firstSpacing = firstSpacing;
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
        int first = index * bandRows;
        int end = Math.Min(Height, first + bandRows);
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
        Placement placement = Placement with { Left = corner.X, Top = corner.Y };
        return new(window.Width, window.Height, placement, Crs, spacings, firstSpacing + window.Row);
    }

    public override string ToString()
    {
        string cellSize = Invariant($"{Placement.CellWidth:G6} x {Placement.CellHeight:G6}");
        string corner = Invariant($"({Placement.Left:G10}, {Placement.Top:G10})");
        return Invariant($"{Width} x {Height} cells of {cellSize} from {corner} in {Crs?.Name ?? "no CRS"}");
    }

    private static Spacing[] MeasureRows(int height, Placement placement, CoordinateSystem? crs)
    {
        var rows = new Spacing[height];
        for (int row = 0; row < height; row++)
        {
            double y = placement.Top - (row + 0.5) * placement.CellHeight;
            CoordinateSystem.GroundScale scale = crs?.MetresPerUnit(y) ?? new(1, 1);
            rows[row] = new(scale.East * placement.CellWidth, scale.North * placement.CellHeight);
        }

        return rows;
    }
}
