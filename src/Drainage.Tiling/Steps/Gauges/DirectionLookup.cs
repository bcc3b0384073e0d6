using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Gauges;

/// <summary>The direction of any cell, for a step that follows a few paths. It keeps the last tiles read.</summary>
internal sealed class DirectionLookup(TileLayout layout, TileStore store, CellLayer<byte> layer, Work work)
{
    private const int MostTiles = 16;

    private readonly OrderedDictionary<int, byte[]> tiles = [];

    public byte At(CellIndex cell)
    {
        int tile = layout.TileAt(cell.Row, cell.Column);
        if (!tiles.TryGetValue(tile, out byte[]? directions))
        {
            work.ThrowIfStopped();
            if (tiles.Count == MostTiles)
                tiles.RemoveAt(0);
            tiles[tile] = directions = store.Read(layer, tile);
        }

        Window core = layout.Core(tile);
        return directions[(cell.Row - core.Row) * core.Width + cell.Column - core.Column];
    }
}
