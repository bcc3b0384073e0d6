namespace Drainage.Tiling.Layout;

/// <summary>
/// Cuts a grid into square tiles, and numbers the cells on their rims. Each tile has four sides' worth of
/// rim slots, so a rim cell's number is arithmetic and summaries are plain arrays.
/// </summary>
internal sealed class TileLayout(Grid grid, int size)
{
    private readonly int across = (grid.Width - 1) / size + 1;

    public Grid Grid => grid;

    public int Size => size;

    public int Count => across * ((grid.Height - 1) / size + 1);

    public int Slots => 4 * size;

    public int RimCount => Count * Slots;

    public IEnumerable<int> Tiles => Enumerable.Range(0, Count);

    public IEnumerable<int[]> Rows => Tiles.Chunk(across);

    public Window Core(int tile)
    {
        var square = new Window(tile / across * size, tile % across * size, size, size);
        return square.Within(grid.Bounds);
    }

    public int TileAt(int row, int column) => row / size * across + column / size;

    public IEnumerable<int> Touching(Window window) =>
        from row in window.IsEmpty ? [] : Spanned(window.Row, window.EndRow)
        from column in Spanned(window.Column, window.EndColumn)
        select row * across + column;

    /// <summary>The number of a cell on its tile's rim; -1 for any other.</summary>
    public int Rim(int row, int column)
    {
        int tile = TileAt(row, column);
        int slot = Slot(Core(tile), row, column);
        return slot < 0 ? -1 : tile * Slots + slot;
    }

    /// <summary>A number for any cell of the whole grid, which rises in raster order.</summary>
    public long Key(int row, int column) => (long)row * grid.Width + column;

    public int Row(long key) => (int)(key / grid.Width);

    public int Column(long key) => (int)(key % grid.Width);

    public CellIndex IndexOf(long key) => new(Row(key), Column(key));

    public MapPoint Centre(long key) => grid.Point(Row(key) + 0.5, Column(key) + 0.5);

    public TileFrame Frame(int tile, int margin) => new(this, tile, Core(tile).Grow(margin).Within(grid.Bounds));

    /// <summary>The rows or columns of tiles that a stretch of cells lies in.</summary>
    private IEnumerable<int> Spanned(int start, int end)
    {
        int first = start / size, last = (end - 1) / size;
        return Enumerable.Range(first, last - first + 1);
    }

    /// <summary>The top side comes first, then the bottom, the left and the right.</summary>
    private int Slot(Window core, int row, int column)
    {
        if (row == core.Row)
            return column - core.Column;
        if (row == core.EndRow - 1)
            return size + column - core.Column;
        if (column == core.Column)
            return 2 * size + row - core.Row;
        if (column == core.EndColumn - 1)
            return 3 * size + row - core.Row;
        return -1;
    }
}
