using Drainage.Tiling.Layout;
using Drainage.Tiling.Steps.Waters;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>The lower end of a segment: what the codes of gauges need of it.</summary>
/// <param name="Last">The key of its last cell.</param>
internal readonly record struct SegmentEnd(
    int Id, int ToId, FragmentRank Rank, double AreaKm2, long BeforeLast, long Last);

/// <summary>
/// Joins fragments into segments and writes them, one tile at a time. Only the <see cref="Trunk"/> is held for
/// all tiles at once.
/// </summary>
internal sealed class TiledNetwork(
    Plan plan, TileLayout layout, TileStore store, OutputFolder outputs, MemoryBudget budget)
{
    public static readonly ListLayer<SegmentEnd> Ends = new("segment-ends");

    /// <summary>For each tile, the number of segments that start in those before it.</summary>
    private readonly int[] segmentsBefore = new int[layout.Count + 1];

    /// <summary>Null unless the run floods.</summary>
    private readonly WaterFact[]? bodies = plan.Rain is null ? null : store.Read(WaterFact.FullTable);

    public void Write(Work work)
    {
        var trunk = new Trunk(LoadAndCount(work));
        VectorLayer[] layers = [Layers.Streams.Layer(layout.Tiles.SelectMany(tile => Segments(Load(tile), trunk)))];
        if (bodies is not null)
        {
            var water = WaterParts.Join(store, layout.Grid, bodies, () => budget.MakeRoom(layout, 1), work);
            layers = [.. layers, Layers.Of(water)];
        }

        outputs.WriteLayers(OutputFolder.NetworkFile, layers, work);
    }

    private FragmentTree Load(int tile)
    {
        budget.MakeRoom(layout, 1);
        return new(tile, store.Read(StreamFragments.Table, tile));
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
        long[] cells = store.Read(StreamFragments.CellList, tree.Tile);
        int[] water = bodies is null ? [] : store.Read(StreamFragments.WaterList, tree.Tile);
        FragmentOrders[] orders = trunk.OrdersOf(tree);
        var ends = new List<SegmentEnd>();
        foreach (int place in tree.Starts())
        {
            List<Located> parts = [new(tree.Fragments[place], tree.Tile)];
            Located? next = Below(parts[0].Fragment, tree, trunk);
            for (; next is { Fragment.Kind: FragmentKind.Continuation } part; next = Below(part.Fragment, tree, trunk))
                parts.Add(part);

            // A segment ends on the first cell of what lies below it.
            Fragment first = parts[0].Fragment, last = parts[^1].Fragment;
            Located[] line = next is { } end
                ? [.. parts, end with { Fragment = end.Fragment with { Count = 1 } }]
                : [.. parts];
            long[] keys = Along(line, StreamFragments.CellList, cells);
            var segment = new SegmentRecord(
                Id: IdOf(parts[0]),
                ToId: next is { Fragment.Kind: FragmentKind.Start } below ? IdOf(below) : 0,
                Strahler: orders[place].Strahler,
                Shreve: orders[place].Shreve,
                Hack: orders[place].Hack,
                LengthM: parts.Sum(part => part.Fragment.Metres),
                DropM: (double)first.Top - last.Bottom,
                Cells: last.Cells,
                AreaKm2: last.SquareKilometres,
                WaterId: bodies is null ? 0 : Holding(Along(line, StreamFragments.WaterList, water), bodies));
            ends.Add(new(segment.Id, segment.ToId, last.Rank, segment.AreaKm2, keys[^2], keys[^1]));
            yield return (segment, Wkb.Line(Array.ConvertAll(keys, layout.Centre)));
        }

        if (plan.Snapping is not null)
            store.Write(Ends, tree.Tile, ends.ToArray());

        T[] Along<T>(Located[] line, ListLayer<T> list, T[] own)
            where T : unmanaged =>
        [
            .. line.SelectMany(part => part.Tile == tree.Tile
                ? own[part.Fragment.Offset..(part.Fragment.Offset + part.Fragment.Count)]
                : store.Read(list, part.Tile, part.Fragment.Offset, part.Fragment.Count)),
        ];
    }

    private static int Holding(int[] ids, WaterFact[] bodies) =>
        WaterMap.Holding(Array.ConvertAll(ids, id => id > 0 && bodies[id - 1].Kind != WaterKind.River ? id : 0));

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
        return new(store.ReadOne(StreamFragments.Table, address.Tile, address.Stored), address.Tile);
    }

    private readonly record struct Located(Fragment Fragment, int Tile);
}
