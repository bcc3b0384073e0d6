namespace Drainage.Tiling.Storage;

/// <summary>
/// The components that the parts in <see cref="TileComponents"/> form, numbered from 0 in raster order.
/// </summary>
/// <param name="starts">Where each tile's parts begin among all.</param>
internal sealed class JoinedComponents(TileStore store, int[] starts, int[] componentOf)
{
    public int Count { get; } = componentOf.DefaultIfEmpty(-1).Max() + 1;

    private IEnumerable<int> Tiles => Enumerable.Range(0, starts.Length - 1);

    public int ComponentOf(int tile, int part) => componentOf[starts[tile] + part];

    /// <summary>The notes on a topic, summed for each component.</summary>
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
                int component = ComponentOf(tile, part);
                sums[component] = isBegun[component] ? plus(sums[component], read(tile, note)) : read(tile, note);
                isBegun[component] = true;
            }
        }

        return sums;
    }

    /// <summary>
    /// Gives each component's parent among other components. Each note must be the index of a part of those, or -1.
    /// </summary>
    public int[] Parents(ListLayer<int> topic, JoinedComponents others) =>
        Sum(topic, (int tile, int part) => part < 0 ? -1 : others.ComponentOf(tile, part), Math.Max);

    /// <summary>Saves a result about each component with every one of its parts.</summary>
    public void Publish<T>(ListLayer<T> topic, Func<int, T> resultOf, Work work)
        where T : unmanaged => work.For(starts.Length - 1, tile =>
            store.Write(topic, tile, componentOf[starts[tile]..starts[tile + 1]].Select(resultOf).ToArray()));
}
