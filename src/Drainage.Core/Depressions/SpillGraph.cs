using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>Catchments joined by passes. Catchment 0 is the outside.</summary>
internal sealed class SpillGraph(int catchments, IReadOnlyList<List<Saddle>> passes)
{
    private const int DigitBits = 11;

    private readonly Saddle[] lowestFirst = Sort(passes);

    /// <summary>The lowest level at which each catchment spills to the outside, by Kruskal's algorithm.</summary>
    [MethodImpl(Compile.Hot)]
    public float[] SpillLevels(Work work)
    {
        var lakes = new DisjointSets(catchments);
        float[] levels = new float[catchments];
        Array.Fill(levels, float.NaN);
        levels[0] = float.NegativeInfinity;
        for (int index = 0; index < lowestFirst.Length; index++)
        {
            work.Poll(index);
            Saddle pass = lowestFirst[index];
            int a = lakes.Find(pass.From), b = lakes.Find(pass.To);
            bool aRises = float.IsNaN(levels[a]), bRises = float.IsNaN(levels[b]);
            if (aRises && bRises)
                lakes.Join(a, b);
            else if (aRises || bRises)
                levels[aRises ? a : b] = pass.Height;
        }

        for (int catchment = 0; catchment < catchments; catchment++)
            levels[catchment] = levels[lakes.Find(catchment)];
        return levels;
    }

    /// <summary>The fewest passes that join the first <paramref name="kept"/> catchments at the same heights as the whole graph does.</summary>
    [MethodImpl(Compile.Hot)]
    public List<Saddle> Connecting(int kept)
    {
        // A set is named by its smallest member, so by a kept one if it has any.
        var lakes = new DisjointSets(catchments);
        var connecting = new List<Saddle>();
        foreach (Saddle pass in lowestFirst)
        {
            int a = lakes.Find(pass.From), b = lakes.Find(pass.To);
            if (a != b && a < kept && b < kept)
                connecting.Add(new(pass.Height, a, b));
            lakes.Join(a, b);
        }

        return connecting;
    }

    /// <summary>A radix sort: there is a pass for every dozen cells, and a comparison sort would be half the fill.</summary>
    [MethodImpl(Compile.Hot)]
    private static Saddle[] Sort(IReadOnlyList<List<Saddle>> lists)
    {
        Saddle[] passes = GC.AllocateUninitializedArray<Saddle>(lists.Sum(list => list.Count)), spare = GC.AllocateUninitializedArray<Saddle>(passes.Length);
        for (int list = 0, filled = 0; list < lists.Count; filled += lists[list++].Count)
            lists[list].CopyTo(passes, filled);

        for (int shift = 0; shift < 32 && passes.Length > 0; shift += DigitBits)
        {
            int[] starts = new int[(1 << DigitBits) + 1];
            foreach (Saddle pass in passes)
                starts[Digit(pass, shift) + 1]++;
            if (starts[Digit(passes[0], shift) + 1] == passes.Length)
                continue;
            for (int digit = 1; digit < starts.Length; digit++)
                starts[digit] += starts[digit - 1];
            foreach (Saddle pass in passes)
                spare[starts[Digit(pass, shift)]++] = pass;
            (passes, spare) = (spare, passes);
        }

        return passes;
    }

    [MethodImpl(Compile.Inline)]
    private static int Digit(Saddle pass, int shift) => ((CellHeap.Order(pass.Height) ^ int.MinValue) >>> shift) & ((1 << DigitBits) - 1);
}
