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

    public Window Core(int tile) => new Window(tile / across * size, tile % across * size, size, size).Within(grid.Bounds);

    public IEnumerable<int[]> Rows => Enumerable.Range(0, Count).Chunk(across);

    public int TileAt(int row, int column) => row / size * across + column / size;

    public IEnumerable<int> Touching(Window window) =>
        from row in Enumerable.Range(window.Row / size, (window.EndRow - 1) / size - window.Row / size + 1)
        from column in Enumerable.Range(window.Column / size, (window.EndColumn - 1) / size - window.Column / size + 1)
        select row * across + column;

    /// <summary>The number of a cell on its tile's rim; -1 for any other.</summary>
    public int Rim(int row, int column)
    {
        int tile = TileAt(row, column);
        Window core = Core(tile);
        int slot = row == core.Row ? column - core.Column
            : row == core.EndRow - 1 ? size + column - core.Column
            : column == core.Column ? 2 * size + row - core.Row
            : column == core.EndColumn - 1 ? 3 * size + row - core.Row
            : -1;
        return slot < 0 ? -1 : tile * Slots + slot;
    }

    /// <summary>Names any cell of the whole grid, in raster order.</summary>
    public long Key(int row, int column) => (long)row * grid.Width + column;

    public (int Row, int Column) Place(long key) => ((int)(key / grid.Width), (int)(key % grid.Width));

    public MapPoint Centre(long key) => grid.Point(Place(key).Row + 0.5, Place(key).Column + 0.5);

    public TileFrame Frame(int tile, int margin) => new(this, tile, margin);
}
