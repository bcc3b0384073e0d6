namespace Drainage.Tiling.Layout;

/// <summary>A tile with a margin of its neighbours' cells, as a grid for the in-memory kernels.</summary>
internal sealed class TileFrame
{
    private readonly TileLayout layout;

    public TileFrame(TileLayout layout, int tile, int margin)
    {
        this.layout = layout;
        Tile = tile;
        Window core = layout.Core(tile);
        Window = core.Grow(margin).Within(layout.Grid.Bounds);
        Core = core with { Row = core.Row - Window.Row, Column = core.Column - Window.Column };
        Grid = layout.Grid.Crop(Window);
        RimCells = Border(Core);
        Halo = margin == 0 ? [] : Border(Core.Grow(1));
    }

    public int Tile { get; }

    public Grid Grid { get; }

    /// <summary>Where the frame lies in the whole grid.</summary>
    public Window Window { get; }

    /// <summary>Where the tile's own cells lie in the frame.</summary>
    public Window Core { get; }

    /// <summary>The tile's outermost cells.</summary>
    public int[] RimCells { get; }

    /// <summary>The neighbours' cells that touch the tile.</summary>
    public int[] Halo { get; }

    public bool InCore(int cell) => Core.Contains(Grid.Row(cell), Grid.Column(cell));

    public bool IsOnRim(int cell) => Rim(cell) >= 0;

    public IEnumerable<int> Neighbours(int cell) => Grid.Offsets.Take(Direction.Count).Select(offset => cell + offset);

    public int Rim(int cell) => layout.Rim(Window.Row + Grid.Row(cell), Window.Column + Grid.Column(cell));

    public int Slot(int cell) => Rim(cell) % layout.Slots;

    public long Key(int cell) => layout.Key(Window.Row + Grid.Row(cell), Window.Column + Grid.Column(cell));

    /// <summary>A summary with one value for each rim slot.</summary>
    public T[] Summarise<T>(Func<int, T> valueAt, T unused)
    {
        var values = new T[layout.Slots];
        Array.Fill(values, unused);
        foreach (int cell in RimCells)
            values[Slot(cell)] = valueAt(cell);
        return values;
    }

    /// <summary>The outermost cells of a box that lie in the frame, in raster order.</summary>
    private int[] Border(Window box)
    {
        var cells = new List<int>();
        for (int row = box.Row; row < box.EndRow; row++)
        {
            bool isWholeRow = row == box.Row || row == box.EndRow - 1 || box.Width == 1;
            int step = isWholeRow ? 1 : box.Width - 1;
            for (int column = box.Column; column < box.EndColumn; column += step)
            {
                if (Grid.Bounds.Contains(row, column))
                    cells.Add(Grid.Cell(row, column));
            }
        }

        return [.. cells];
    }
}
