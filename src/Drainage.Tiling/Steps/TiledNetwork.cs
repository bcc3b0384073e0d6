using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// Joins fragments into segments and writes them, one tile at a time. Only the <see cref="Trunk"/> is held for
/// all tiles at once.
/// </summary>
/// <param name="heights">The layer on which streams measure their drop.</param>
internal sealed class TiledNetwork(
    TileLayout layout, TileStore store, OutputFolder outputs, MemoryBudget budget, string heights)
{
    /// <summary>For each tile, the number of segments that start in those before it.</summary>
    private readonly int[] segmentsBefore = new int[layout.Count + 1];

    public void Write(Work work)
    {
        var trunk = new Trunk(LoadAndCount(work));
        var segments = layout.Tiles.SelectMany(tile => Segments(Load(tile), trunk));
        outputs.WriteLayer(OutputFolder.NetworkFile, Layers.Streams.Layer(segments), work);
    }

    private FragmentTree Load(int tile)
    {
        budget.MakeRoom(layout, 1);
        return new(tile, store.Read<Fragment>(StreamFragments.Table, tile));
    }

    /// <summary>Gives each tile's fragments in turn, and fills <see cref="segmentsBefore"/> on the way.</summary>
    private IEnumerable<FragmentTree> LoadAndCount(Work work)
    {
        foreach (int tile in layout.Tiles)
        {
            work.ThrowIfStopped();
            FragmentTree tree = Load(tile);
            int starts = tree.Fragments.Count(fragment => fragment.Kind == FragmentKind.Start);
            segmentsBefore[tile + 1] = segmentsBefore[tile] + starts;
            yield return tree;
        }
    }

    /// <summary>The segments that start in a tile, each followed through as many others as it crosses.</summary>
    private IEnumerable<(SegmentRecord Record, byte[] Wkb)> Segments(FragmentTree tree, Trunk trunk)
    {
        long[] cells = store.Read<long>(StreamFragments.CellList, tree.Tile);
        float[] ownHeights = store.Read<float>(heights, tree.Tile);
        FragmentOrders[] orders = trunk.OrdersOf(tree);
        foreach (int place in tree.Starts())
        {
            Fragment first = tree.Fragments[place], last = first;
            List<long> keys = [.. cells.AsSpan(first.Offset, first.Count)];
            double metres = first.Metres;
            Located? next = Below(first, tree, trunk);
            while (next is { Fragment.Kind: FragmentKind.Continuation } part)
            {
                last = part.Fragment;
                keys.AddRange(store.Read<long>(StreamFragments.CellList, part.Tile, last.Offset, last.Count));
                metres += last.Metres;
                next = Below(last, tree, trunk);
            }

            if (next is not null)
                keys.Add(last.Next);
            var segment = new SegmentRecord(
                Id: IdOf(new(first, tree.Tile)),
                ToId: next is { Fragment.Kind: FragmentKind.Start } below ? IdOf(below) : 0,
                Strahler: orders[place].Strahler,
                Shreve: orders[place].Shreve,
                Hack: orders[place].Hack,
                LengthM: metres,
                DropM: HeightAt(keys[0]) - HeightAt(keys[^1]),
                Cells: last.Cells,
                AreaKm2: last.SquareKilometres,
                WaterId: 0);
            yield return (segment, Wkb.Line([.. keys.Select(layout.Centre)]));
        }

        double HeightAt(long key)
        {
            int row = layout.Row(key), column = layout.Column(key);
            int tile = layout.TileAt(row, column);
            Window core = layout.Core(tile);
            int inFile = (row - core.Row) * core.Width + column - core.Column;
            return tile == tree.Tile ? ownHeights[inFile] : store.ReadOne<float>(heights, tile, inFile);
        }
    }

    private int IdOf(Located start) => segmentsBefore[start.Tile] + start.Fragment.Number;

    /// <summary>The next fragment downstream, from the tile at hand or else from its file.</summary>
    private Located? Below(Fragment fragment, FragmentTree tree, Trunk trunk)
    {
        if (fragment.Next < 0)
            return null;
        int place = tree.PlaceOf(fragment.Next);
        if (place >= 0)
            return new(tree.Fragments[place], tree.Tile);
        FragmentAddress address = trunk.AddressOf(fragment.Next);
        return new(store.ReadOne<Fragment>(StreamFragments.Table, address.Tile, address.Stored), address.Tile);
    }

    private readonly record struct Located(Fragment Fragment, int Tile);
}
