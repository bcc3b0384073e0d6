using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>The cells, usually of one row, from <c>Start</c> up to <c>End</c>.</summary>
internal readonly record struct Run(int Start, int End)
{
    public int Length => End - Start;

    /// <summary>The runs that several bands found, one after the other.</summary>
    public static Run[] Concat(List<Run>[] bands)
    {
        Run[] runs = GC.AllocateUninitializedArray<Run>(bands.Sum(band => band.Count));
        int filled = 0;
        foreach (List<Run> band in bands)
        {
            band.CopyTo(runs, filled);
            filled += band.Count;
        }

        return runs;
    }

    [MethodImpl(Compile.Inline)]
    public bool Contains(int cell) => cell >= Start && cell < End;
}
