namespace Drainage;

/// <summary>
/// Pfafstetter codes (Verdin and Verdin 1999). Along a main stem the four largest tributaries get the even
/// digits, counting upstream, and the stretches between them the odd ones; each part is then divided in the
/// same way until it is one segment. The coast is the first stem, with the rivers clockwise from north.
/// </summary>
internal sealed class Pfafstetter
{
    private const int Tributaries = 4;

    private readonly double[] areas;
    private readonly ILookup<int, int> donors;

    /// <param name="to">For each reach, the earlier one that it flows into, or -1 at a mouth.</param>
    /// <param name="mouthOf">Where a reach that flows into no other ends.</param>
    public Pfafstetter(int[] to, double[] areas, Grid grid, Func<int, (int Row, int Column)> mouthOf, Work work)
    {
        this.areas = areas;
        donors = Enumerable.Range(0, to.Length).ToLookup(reach => to[reach]);
        Codes = new string[to.Length];
        Item[] coast = [.. donors[-1].OrderBy(reach => Bearing(grid, mouthOf(reach))).Select(reach => new Item(reach, OnStem: false))];
        for (var parts = new Stack<(string, ArraySegment<Item>)>([("", coast)]); parts.TryPop(out var part); work.ThrowIfStopped())
            Divide(part.Item1, part.Item2, parts);

        Enclosing = [.. Codes];
        for (int reach = to.Length - 1; reach >= 0; reach--)
        {
            if (to[reach] is >= 0 and var below)
                Enclosing[below] = Shared(Enclosing[below], Enclosing[reach]);
        }
    }

    /// <summary>The code of each segment's own sub-basin.</summary>
    public string[] Codes { get; }

    /// <summary>The code of the smallest unit that holds a segment and all above it.</summary>
    public string[] Enclosing { get; }

    public static Pfafstetter Of(StreamNetwork network, Work work) => new(
        [.. network.Reaches.Select(reach => reach.To)],
        [.. network.Segments.Select(segment => segment.AreaKm2)],
        network.Grid,
        reach => (network.Grid.Row(network.Reaches[reach].Cells[^1]), network.Grid.Column(network.Reaches[reach].Cells[^1])),
        work);

    public static string Shared(string a, string b) => a[..a.AsSpan().CommonPrefixLength(b)];

    private static double Bearing(Grid grid, (int Row, int Column) mouth) =>
        (Math.Atan2(mouth.Column - grid.Width / 2.0, grid.Height / 2.0 - mouth.Row) + Math.Tau) % Math.Tau;

    private void Divide(string code, ArraySegment<Item> items, Stack<(string, ArraySegment<Item>)> parts)
    {
        // Equal tributaries are taken in a scattered order, which keeps the codes of a regular comb short.
        int[] largest = [.. Enumerable.Range(0, items.Count).Where(place => !items[place].OnStem)
            .OrderByDescending(place => (areas[items[place].Reach], (uint)items[place].Reach * 2654435761)).Take(Tributaries).Order()];
        if (largest.Length == 0)
        {
            foreach (Item item in items)
                Codes[item.Reach] = code;
            return;
        }

        int start = 0, digit = 1;
        foreach (int place in largest)
        {
            parts.Push((code + (char)('0' + digit++), items[start..place]));
            parts.Push((code + (char)('0' + digit++), Stem(items[place].Reach)));
            start = place + 1;
        }

        parts.Push((code + (char)('0' + digit), items[start..]));
    }

    /// <summary>The segments up a main stem, each followed by the tributaries that join at its top.</summary>
    private Item[] Stem(int lowest)
    {
        var items = new List<Item>();
        for (int reach = lowest; reach >= 0; reach = donors[reach].FirstOrDefault(-1))
        {
            items.Add(new(reach, OnStem: true));
            items.AddRange(donors[reach].Skip(1).Select(tributary => new Item(tributary, OnStem: false)));
        }

        return [.. items];
    }

    private readonly record struct Item(int Reach, bool OnStem);
}
