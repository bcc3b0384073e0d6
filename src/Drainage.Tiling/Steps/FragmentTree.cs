namespace Drainage.Tiling.Steps;

/// <summary>One tile's fragments, each after the one below it.</summary>
internal sealed class FragmentTree
{
    private readonly Dictionary<long, int> places;

    public FragmentTree(int tile, Fragment[] inFile)
    {
        Tile = tile;
        Stored = [.. Enumerable.Range(0, inFile.Length).OrderBy(index => inFile[index].Rank)];
        Fragments = Array.ConvertAll(Stored, index => inFile[index]);
        places = Enumerable.Range(0, Fragments.Length).ToDictionary(place => Fragments[place].Key);
        To = Array.ConvertAll(Fragments, StreamBelow);
        Orders = new(new(To));
    }

    public int Tile { get; }

    public Fragment[] Fragments { get; }

    /// <summary>Where each stands in the tile's file.</summary>
    public int[] Stored { get; }

    /// <summary>The place of the fragment below each; -1 at a mouth and at the tile's border.</summary>
    public int[] To { get; }

    /// <summary>As if the tile stood alone.</summary>
    public StreamOrders Orders { get; }

    /// <summary>The place of the fragment that begins at a cell; -1 if none does in this tile.</summary>
    public int PlaceOf(long key) => places.GetValueOrDefault(key, -1);

    /// <summary>The places of the fragments that start a segment, in the order of their numbers.</summary>
    public IEnumerable<int> Starts() => Enumerable.Range(0, Fragments.Length)
        .Where(place => Fragments[place].Kind == FragmentKind.Start)
        .OrderBy(place => Fragments[place].Number);

    /// <summary>For each fragment, whether a stream from another tile reaches it.</summary>
    public bool[] FedFromBeyond()
    {
        bool[] isFed = Array.ConvertAll(Fragments, fragment => fragment.IsFed);
        for (int place = Fragments.Length - 1; place >= 0; place--)
        {
            if (isFed[place] && places.TryGetValue(Fragments[place].Next, out int below))
                isFed[below] = true;
        }

        return isFed;
    }

    private int StreamBelow(Fragment fragment)
    {
        int below = PlaceOf(fragment.Next);
        return below >= 0 && Fragments[below].Kind != FragmentKind.Mouth ? below : -1;
    }
}
