namespace Drainage.Networks;

/// <summary>The orders with which a stream enters the part of a network that is at hand.</summary>
internal readonly record struct HeadOrders(int Strahler, int Shreve);

/// <summary>The orders of a tree of reaches, each listed after the one that it flows into.</summary>
internal sealed class StreamOrders
{
    /// <param name="to">The index of the reach below each, or -1.</param>
    /// <param name="cells">
    /// What each reach drains. At a junction the largest is the main stream, or the first of equals.
    /// </param>
    /// <param name="heads">The orders of reaches with none above them here, where those are not 1.</param>
    public StreamOrders(int[] to, long[] cells, HeadOrders[]? heads = null)
    {
        Strahler = new int[to.Length];
        Shreve = new int[to.Length];
        int[] highestAbove = new int[to.Length];
        int[] mainAbove = new int[to.Length];
        for (int reach = to.Length - 1; reach >= 0; reach--)
        {
            bool isHead = Shreve[reach] == 0;
            if (isHead)
            {
                Strahler[reach] = heads?[reach].Strahler ?? 1;
                Shreve[reach] = heads?[reach].Shreve ?? 1;
            }

            int below = to[reach];
            if (below < 0)
                continue;
            bool isFirstToJoin = Shreve[below] == 0;
            if (isFirstToJoin || cells[reach] >= cells[mainAbove[below]])
                mainAbove[below] = reach;

            int rise = Strahler[reach] == highestAbove[below] ? 1 : 0;
            Strahler[below] = Math.Max(Strahler[below], Strahler[reach] + rise);
            highestAbove[below] = Math.Max(highestAbove[below], Strahler[reach]);
            Shreve[below] += Shreve[reach];
        }

        Hack = HackOrders(to, mainAbove);
    }

    /// <summary>The highest order that flows in, and one more where two streams of that order meet.</summary>
    public int[] Strahler { get; }

    /// <summary>The number of heads upstream.</summary>
    public int[] Shreve { get; }

    /// <summary>1 along the main stream from a mouth, and one more for each turn into a tributary.</summary>
    public int[] Hack { get; }

    private static int[] HackOrders(int[] to, int[] mainAbove)
    {
        int[] orders = new int[to.Length];
        for (int reach = 0; reach < to.Length; reach++)
        {
            int below = to[reach];
            if (below < 0)
                orders[reach] = 1;
            else
                orders[reach] = orders[below] + (mainAbove[below] == reach ? 0 : 1);
        }

        return orders;
    }
}
