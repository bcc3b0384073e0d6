using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// Sweeps matter only where water piles up to the height of the ground's own steps, and so overflows its bed.
/// Lesser differences in level are only draining, and the direct solve takes them over.
/// </summary>
internal static class FineRelief
{
    private const int Samples = 20_000;

    /// <summary>One step in ten is smaller than the one that counts, so plains beside mountains set it.</summary>
    private const double Quantile = 0.1;

    /// <summary>The height, in metres, of the ground's small steps; vast where all of it is level.</summary>
    public static double Step(Surface filled)
    {
        float[] heights = filled.Heights;
        var steps = new List<float>();

        // An odd stride that does not keep to a few columns.
        int stride = (heights.Length / Samples) | 1;
        while (stride > 1 && filled.Grid.Stride % stride == 0)
            stride += 2;
        for (int cell = 0; cell < heights.Length; cell += stride)
        {
            float step = filled.IsInside(cell) ? StepDown(filled, cell) : 0;
            if (step > 0)
                steps.Add(step);
        }

        steps.Sort();
        return steps.Count == 0 ? double.MaxValue : steps[(int)(Quantile * steps.Count)];
    }

    /// <summary>To the lowest neighbour; 0 if none is lower.</summary>
    private static float StepDown(Surface surface, int cell)
    {
        float lowest = surface.Heights[cell];
        foreach (int offset in surface.Grid.Offsets.AsSpan(0, Direction.Count))
            lowest = float.MinNumber(lowest, surface.Heights[cell + offset]);
        return surface.Heights[cell] - lowest;
    }
}
