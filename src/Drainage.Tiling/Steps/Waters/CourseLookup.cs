using Drainage.Networks.Branches;
using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Waters;

/// <summary>
/// The course of any cell. A shore is followed row by row across many tiles, so this keeps a few rows of each rather
/// than a few whole tiles.
/// </summary>
internal sealed class CourseLookup(TileLayout layout, TileStore store, CellLayer<Course> layer)
{
    private const int CellsInBlock = 1 << 14, MostBlocks = 256;

    private readonly Dictionary<(int Tile, int Block), Course[]> blocks = [];

    public Course At(CellIndex cell)
    {
        if (!layout.Grid.Bounds.Contains(cell.Row, cell.Column))
            return Course.Of(Direction.Outside, isStream: false, isWater: false);
        int tile = layout.TileAt(cell.Row, cell.Column);
        Window core = layout.Core(tile);
        var (block, place) = Math.DivRem((cell.Row - core.Row) * core.Width + cell.Column - core.Column, CellsInBlock);
        if (!blocks.TryGetValue((tile, block), out Course[]? courses))
        {
            if (blocks.Count == MostBlocks)
                blocks.Clear();
            int first = block * CellsInBlock, count = Math.Min(CellsInBlock, core.Height * core.Width - first);
            blocks[(tile, block)] = courses = store.Read(layer, tile, first, count);
        }

        return courses[place];
    }
}
