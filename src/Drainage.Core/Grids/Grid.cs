using Drainage.Execution;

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

    public MapPoint Centre(int cell) => Point(Row(cell) + 0.5, Column(cell) + 0.5);

    /// <summary>The map position of a fractional row and column, where whole numbers are cell corners.</summary>
    public MapPoint Point(double row, double column) =>
        new(Placement.Left + column * Placement.CellWidth, Placement.Top - row * Placement.CellHeight);

    public (double Row, double Column) Locate(MapPoint point) =>
        ((Placement.Top - point.Y) / Placement.CellHeight, (point.X - Placement.Left) / Placement.CellWidth);

    /// <summary>The whole turns that bring a longitude to this grid's side of the globe; 0 for a projected grid.</summary>
    public double TurnsTo(double x) =>
        Crs is { Projection: Projection.Geographic, Turn: var turn } && Math.Abs(x) <= turn ? turn * Math.Round((Point(0, Width / 2.0).X - x) / turn) : 0;

    /// <summary>The cells that a box on the map touches.</summary>
    public Window Covering(MapPoint low, MapPoint high)
    {
        const double Rounding = 1e-6;
        var ((bottom, left), (top, right)) = (Locate(low), Locate(high));
        int row = (int)Math.Clamp(top + Rounding, 0, Height), column = (int)Math.Clamp(left + Rounding, 0, Width);
        return new(row, column, (int)Math.Ceiling(Math.Clamp(bottom - Rounding, 0, Height)) - row, (int)Math.Ceiling(Math.Clamp(right - Rounding, 0, Width)) - column);
    }

    /// <summary>Part of this grid, with the very same distances in each row.</summary>
    public Grid Crop(Window window)
    {
        MapPoint corner = Point(window.Row, window.Column);
        return new(window.Width, window.Height, Placement with { Left = corner.X, Top = corner.Y }, Crs, spacings, firstSpacing + window.Row);
    }

    /// <summary>An array whose ring is set and whose cells the caller must fill.</summary>
    public T[] Allocate<T>(T ring)
    {
        Garbage.MakeRoom(Length, Unsafe.SizeOf<T>());
        T[] cells = GC.AllocateUninitializedArray<T>(Length);
        cells.AsSpan(0, Stride).Fill(ring);
        cells.AsSpan(Length - Stride).Fill(ring);
        for (int start = Stride; start < cells.Length; start += Stride)
            cells[start - 1] = cells[start] = ring;
        return cells;
    }

    public Span<T> RowOf<T>(T[] cells, int row) => cells.AsSpan(Cell(row, 0), Width);

    /// <summary>The cells of a window, as an array over <see cref="Crop"/>.</summary>
    public T[] Copy<T>(T[] cells, Window window, T ring)
    {
        Grid part = Crop(window);
        T[] copy = part.Allocate(ring);
        for (int row = 0; row < window.Height; row++)
            cells.AsSpan(Cell(window.Row + row, window.Column), window.Width).CopyTo(part.RowOf(copy, row));
        return copy;
    }

    /// <summary>True where the cells coincide to a hundredth of their size.</summary>
    public bool Coincides(Grid other)
    {
        var (top, left) = Locate(other.Point(0, 0));
        var (bottom, right) = Locate(other.Point(Height, Width));
        double[] misfits = [top, left, bottom - Height, right - Width];
        return Width == other.Width && Height == other.Height && misfits.All(misfit => Math.Abs(misfit) < 0.01);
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
