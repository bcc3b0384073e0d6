using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>Catchments joined by saddles. Catchment 0 is the outside.</summary>
internal sealed class SpillGraph(int catchments, IReadOnlyList<List<Saddle>> saddles)
{
    private const int DigitBits = 11;
    private const int DigitValues = 1 << DigitBits;

    public Saddle[] LowestFirst { get; } = Sort(Lists.Concat(saddles));

    /// <summary>The lowest level at which each catchment spills to the outside, by Kruskal's algorithm.</summary>
    [MethodImpl(Compile.Hot)]
    public float[] SpillLevels(Work work)
    {
        var lakes = new DisjointSets(catchments);
        float[] levels = new float[catchments];
        Array.Fill(levels, float.NaN);
        levels[0] = float.NegativeInfinity;
        for (int index = 0; index < LowestFirst.Length; index++)
        {
            work.Poll(index);
            Saddle saddle = LowestFirst[index];
            int a = lakes.Find(saddle.From);
            int b = lakes.Find(saddle.To);
            bool aRises = float.IsNaN(levels[a]);
            bool bRises = float.IsNaN(levels[b]);
            if (aRises && bRises)
                lakes.Join(a, b);
            else if (aRises || bRises)
                levels[aRises ? a : b] = saddle.Height;
        }

        for (int catchment = 0; catchment < catchments; catchment++)
            levels[catchment] = levels[lakes.Find(catchment)];
        return levels;
    }

    /// <summary>
    /// The fewest saddles that join the first <paramref name="kept"/> catchments at the same heights as the whole
    /// graph does.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public List<Saddle> Connecting(int kept)
    {
        // A set is named by its smallest member, which is a kept catchment if the set has any.
        var lakes = new DisjointSets(catchments);
        var connecting = new List<Saddle>();
        foreach (Saddle saddle in LowestFirst)
        {
            int a = lakes.Find(saddle.From);
            int b = lakes.Find(saddle.To);
            if (a != b && a < kept && b < kept)
                connecting.Add(new(saddle.Height, a, b));
            lakes.Join(a, b);
        }

        return connecting;
    }

    /// <summary>
    /// Sorts by radix. With a saddle for every dozen cells, a comparison sort would take half of the fill's time.
    /// </summary>
    /// <returns>Whichever array now begins with the saddles. Those of equal height keep their order.</returns>
    [MethodImpl(Compile.Hot)]
    public static Saddle[] Sort(Saddle[] saddles, Saddle[] spare, int count)
    {
        for (int shift = 0; shift < 32 && count > 0; shift += DigitBits)
        {
            int[] starts = new int[DigitValues + 1];
            foreach (Saddle saddle in saddles.AsSpan(0, count))
                starts[Digit(saddle, shift) + 1]++;
            bool allAlike = starts[Digit(saddles[0], shift) + 1] == count;
            if (allAlike)
                continue;

            for (int digit = 1; digit < starts.Length; digit++)
                starts[digit] += starts[digit - 1];
            foreach (Saddle saddle in saddles.AsSpan(0, count))
            {
                ref int free = ref starts[Digit(saddle, shift)];
                int place = free;
                free = place + 1;
                spare[place] = saddle;
            }

            (saddles, spare) = (spare, saddles);
        }

        return saddles;
    }

    private static Saddle[] Sort(Saddle[] all) => Sort(all, HugePages.Allocate<Saddle>(all.Length), all.Length);

    [MethodImpl(Compile.Inline)]
    private static int Digit(Saddle saddle, int shift)
    {
        int unsignedOrder = CellHeap.Order(saddle.Height) ^ int.MinValue;
        return (unsignedOrder >>> shift) & (DigitValues - 1);
    }
}
