using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// Joins fragments into segments and writes them, one tile at a time. Orders are settled within each tile,
/// except on the trunk: fragments that leave a tile, lie below one that enters it, or flow straight into those.
/// Only the trunk is held for all tiles at once.
/// </summary>
internal sealed class TiledNetwork(TileLayout layout, TileStore store, OutputFolder outputs, MemoryBudget budget)
{
    private readonly Dictionary<long, TrunkFragment> trunk = [];
    private readonly int[] firstId = new int[layout.Count + 1];

    public void Write(Work work)
    {
        for (int tile = 0; tile < layout.Count; tile++, work.ThrowIfStopped())
            AddTrunk(tile);

        TrunkFragment[] sorted = [.. trunk.Values.OrderBy(fragment => fragment.Rank)];
        foreach (var (place, fragment) in sorted.Index())
            fragment.Place = place;
        var orders = new StreamOrders(
            Array.ConvertAll(sorted, fragment => trunk.GetValueOrDefault(fragment.Next) is { IsMouth: false } below ? below.Place : -1),
            Array.ConvertAll(sorted, fragment => -fragment.Rank.Item1),
            Array.ConvertAll(sorted, fragment => fragment.Known));

        var segments = Enumerable.Range(0, layout.Count).SelectMany(tile => Segments(tile, orders));
        outputs.WriteLayer(OutputFolder.NetworkFile, Layers.Streams.Layer(segments), work);
    }

    /// <summary>More cells drain through a fragment than through any above it, so this puts each after the one below.</summary>
    private static (long, int) RankOf(Fragment fragment) => (-fragment.Cells, fragment.Arrival);

    private TileTree Load(int tile)
    {
        budget.MakeRoom(layout, 1);
        Fragment[] inFile = store.Read<Fragment>(StreamFragments.Table, tile);
        int[] stored = [.. Enumerable.Range(0, inFile.Length).OrderBy(index => RankOf(inFile[index]))];
        Fragment[] fragments = Array.ConvertAll(stored, index => inFile[index]);
        var places = fragments.Index().ToDictionary(item => item.Item.Key, item => item.Index);
        int[] to = Array.ConvertAll(fragments, fragment => places.TryGetValue(fragment.Next, out int below) && fragments[below].Kind != FragmentKind.Mouth ? below : -1);
        return new(fragments, stored, places, to, new(to, Array.ConvertAll(fragments, fragment => fragment.Cells)));
    }

    private void AddTrunk(int tile)
    {
        var (fragments, stored, places, to, orders) = Load(tile);
        firstId[tile + 1] = firstId[tile] + fragments.Count(fragment => fragment.Kind == FragmentKind.Start);
        bool[] isOpen = Array.ConvertAll(fragments, fragment => fragment.IsFed);
        for (int place = fragments.Length - 1; place >= 0; place--)
        {
            if (isOpen[place] && places.TryGetValue(fragments[place].Next, out int below))
                isOpen[below] = true;
        }

        foreach (var (place, fragment) in fragments.Index())
        {
            if (isOpen[place] || (to[place] >= 0 && isOpen[to[place]]) || (fragment.Next >= 0 && !places.ContainsKey(fragment.Next)))
            {
                (int, int) known = isOpen[place] ? (1, 1) : (orders.Strahler[place], orders.Shreve[place]);
                trunk[fragment.Key] = new(tile, stored[place], fragment.Next, RankOf(fragment), fragment.Kind == FragmentKind.Mouth, known);
            }
        }
    }

    private IEnumerable<(SegmentRecord, byte[])> Segments(int tile, StreamOrders trunkOrders)
    {
        TileTree tree = Load(tile);
        long[] cells = store.Read<long>(StreamFragments.CellList, tile);
        int[] hack = new int[tree.Fragments.Length];
        foreach (var (place, fragment) in tree.Fragments.Index())
        {
            int below = tree.To[place];
            hack[place] = trunk.TryGetValue(fragment.Key, out TrunkFragment? own) ? trunkOrders.Hack[own.Place]
                : below < 0 ? 1 : hack[below] + tree.Orders.Hack[place] - tree.Orders.Hack[below];
        }

        foreach (var (place, first) in tree.Fragments.Index().Where(item => item.Item.Kind == FragmentKind.Start).OrderBy(item => item.Item.Number))
        {
            List<long> keys = [.. cells.AsSpan(first.Offset, first.Count)];
            var (last, metres, next) = (first, first.Metres, Find(first.Next));
            for (; next is ({ Kind: FragmentKind.Continuation } part, var home); next = Find(part.Next))
            {
                keys.AddRange(store.Read<long>(StreamFragments.CellList, home, part.Offset, part.Count));
                (last, metres) = (part, metres + part.Metres);
            }

            var (orders, at) = trunk.TryGetValue(first.Key, out TrunkFragment? own) ? (trunkOrders, own.Place) : (tree.Orders, place);
            var segment = new SegmentRecord(
                Id: firstId[tile] + first.Number,
                ToId: next is ({ Kind: FragmentKind.Start } below, var belowTile) ? firstId[belowTile] + below.Number : 0,
                Strahler: orders.Strahler[at],
                Shreve: orders.Shreve[at],
                Hack: hack[place],
                LengthM: metres,
                DropM: (double)first.Top - (next?.Fragment.Top ?? last.Bottom),
                Cells: last.Cells,
                AreaKm2: last.SquareKilometres);
            yield return (segment, Wkb.Line([.. (next is null ? keys : keys.Append(last.Next)).Select(layout.Centre)]));
        }

        (Fragment Fragment, int Tile)? Find(long key) => key < 0 ? null
            : tree.Places.TryGetValue(key, out int place) ? (tree.Fragments[place], tile)
            : (store.Read<Fragment>(StreamFragments.Table, trunk[key].Tile, trunk[key].Stored, 1)[0], trunk[key].Tile);
    }

    /// <summary>One tile's fragments, each after the one below it.</summary>
    /// <param name="Stored">Where each stands in the tile's file.</param>
    private sealed record TileTree(Fragment[] Fragments, int[] Stored, Dictionary<long, int> Places, int[] To, StreamOrders Orders);

    /// <param name="Known">Its Strahler and Shreve orders, if nothing on the trunk flows into it.</param>
    private sealed record TrunkFragment(int Tile, int Stored, long Next, (long, int) Rank, bool IsMouth, (int, int) Known)
    {
        public int Place { get; set; }
    }
}
