namespace Drainage.Networks;

/// <summary>Strahler, Shreve and Hack orders of a tree of reaches, each listed after the one that it flows into.</summary>
internal sealed class StreamOrders
{
    /// <param name="to">The index of the reach below each, or -1.</param>
    /// <param name="cells">What each reach drains. At a junction the largest is the main stream, or the first of equals.</param>
    /// <param name="heads">The Strahler and Shreve orders of reaches with none above them here, where those are not 1.</param>
    public StreamOrders(int[] to, long[] cells, (int Strahler, int Shreve)[]? heads = null)
    {
        (Strahler, Shreve, Hack) = (new int[to.Length], new int[to.Length], new int[to.Length]);
        int[] highest = new int[to.Length], main = new int[to.Length];
        for (int reach = to.Length - 1; reach >= 0; reach--)
        {
            if (Shreve[reach] == 0)
                (Strahler[reach], Shreve[reach]) = heads?[reach] ?? (1, 1);
            if (to[reach] is not (>= 0 and var below))
                continue;
            if (Shreve[below] == 0 || cells[reach] >= cells[main[below]])
                main[below] = reach;
            Strahler[below] = Math.Max(Strahler[below], Strahler[reach] + (Strahler[reach] == highest[below] ? 1 : 0));
            highest[below] = Math.Max(highest[below], Strahler[reach]);
            Shreve[below] += Shreve[reach];
        }

        for (int reach = 0; reach < to.Length; reach++)
            Hack[reach] = to[reach] < 0 ? 1 : Hack[to[reach]] + (main[to[reach]] == reach ? 0 : 1);
    }

    public int[] Strahler { get; }

    public int[] Shreve { get; }

    public int[] Hack { get; }
}
