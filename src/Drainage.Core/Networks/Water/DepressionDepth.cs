using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>
/// How far filling raises a depression. Depths are whole millimetres, so its parts add up to the same in any order.
/// </summary>
internal readonly record struct DepressionDepth(long Cells, long SumMm, long DeepestMm)
{
    [MethodImpl(Compile.Hot)]
    public static DepressionDepth Of(ReadOnlySpan<Run> runs, Surface ground, Surface filled)
    {
        float[] before = ground.Heights, after = filled.Heights;
        DepressionDepth depth = default;
        foreach (Run run in runs)
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                long millimetres = (long)Math.Round(1000.0 * (after[cell] - before[cell]));
                depth = depth.Plus(new(1, millimetres, millimetres));
            }
        }

        return depth;
    }

    [MethodImpl(Compile.Inline)]
    public DepressionDepth Plus(DepressionDepth other) =>
        new(Cells + other.Cells, SumMm + other.SumMm, Math.Max(DeepestMm, other.DeepestMm));
}
