using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// Sweeps matter only where water piles up to the height of the ground's own steps, and so overflows its bed.
/// Lesser differences in level are only draining, and the direct solve takes them over.
/// </summary>
internal static class Microrelief
{
    private const int Samples = 20_000;

    /// <summary>One step in ten is smaller than the one that counts, so plains beside mountains set it.</summary>
    private const double Quantile = 0.1;

    /// <summary>The height, in metres, of the ground's small steps; vast where all of it is level.</summary>
    public static double Step(Surface filled) =>
        StepAmong(SampledCells(filled.Grid).Select(cell => StepDown(filled, filled.Grid.Cell(cell))));

    /// <param name="steps">The <see cref="StepDown"/> of each of the <see cref="SampledCells"/>.</param>
    public static double StepAmong(IEnumerable<float> steps)
    {
        float[] sorted = [.. steps.Where(step => step > 0).Order()];
        return sorted.Length == 0 ? double.MaxValue : sorted[(int)(Quantile * sorted.Length)];
    }

    public static IEnumerable<CellIndex> SampledCells(Grid grid)
    {
        // An odd stride that does not keep to a few columns.
        long length = (long)grid.Stride * (grid.Height + 2), stride = (length / Samples) | 1;
        while (stride > 1 && grid.Stride % stride == 0)
            stride += 2;
        for (long place = 0; place < length; place += stride)
        {
            var cell = new CellIndex((int)(place / grid.Stride) - 1, (int)(place % grid.Stride) - 1);
            if (grid.Bounds.Contains(cell.Row, cell.Column))
                yield return cell;
        }
    }

    /// <summary>To the lowest neighbour; 0 if none is lower, and NaN outside.</summary>
    public static float StepDown(Surface surface, int cell)
    {
        float lowest = surface.Heights[cell];
        foreach (int offset in surface.Grid.Offsets.AsSpan(0, Direction.Count))
            lowest = float.MinNumber(lowest, surface.Heights[cell + offset]);
        return surface.Heights[cell] - lowest;
    }
}
