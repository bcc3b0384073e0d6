namespace Drainage.Tiling.Storage;

/// <summary>The patches that the parts in <see cref="TileComponents"/> make, numbered from 0 in raster order.</summary>
/// <param name="starts">Where each tile's parts begin among all.</param>
internal sealed class JoinedComponents(TileStore store, int[] starts, int[] patchOf)
{
    public int Count { get; } = patchOf.DefaultIfEmpty(-1).Max() + 1;

    private IEnumerable<int> Tiles => Enumerable.Range(0, starts.Length - 1);

    public int PatchOf(int tile, int part) => patchOf[starts[tile] + part];

    /// <summary>The notes on a topic, summed for each patch.</summary>
    public T[] Sum<T>(ListLayer<T> topic, Func<T, T, T> plus)
        where T : unmanaged => Sum(topic, (int _, T note) => note, plus);

    /// <param name="read">Takes a tile, and one of its notes.</param>
    public TSum[] Sum<TNote, TSum>(
        ListLayer<TNote> topic, Func<int, TNote, TSum> read, Func<TSum, TSum, TSum> plus)
        where TNote : unmanaged
    {
        var sums = new TSum[Count];
        bool[] isBegun = new bool[Count];
        foreach (int tile in Tiles)
        {
            foreach (var (part, note) in store.Read(topic, tile).Index())
            {
                int patch = PatchOf(tile, part);
                sums[patch] = isBegun[patch] ? plus(sums[patch], read(tile, note)) : read(tile, note);
                isBegun[patch] = true;
            }
        }

        return sums;
    }

    /// <summary>Where each note is the place of a part in other patches, or -1: the patch that it is of.</summary>
    public int[] Parents(ListLayer<int> topic, JoinedComponents others) =>
        Sum(topic, (int tile, int part) => part < 0 ? -1 : others.PatchOf(tile, part), Math.Max);

    /// <summary>Saves a fact about each patch with all of its parts.</summary>
    public void Publish<T>(ListLayer<T> topic, Func<int, T> factOf, Work work)
        where T : unmanaged => work.For(starts.Length - 1, tile =>
            store.Write(topic, tile, patchOf[starts[tile]..starts[tile + 1]].Select(factOf).ToArray()));
}
