using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// Estimates the height of the small steps between neighbouring cells. Sweeps matter only where water piles up to that
/// height, and so overflows its bed. Smaller differences in level are only water that is draining away, which
/// <see cref="ResidualFlow"/> handles.
/// </summary>
internal static class Microrelief
{
    private const int Samples = 20_000;

    /// <summary>
    /// The estimate is this low quantile of the steps, so that plains set it even where they lie beside mountains.
    /// </summary>
    private const double Quantile = 0.1;

    /// <summary>
    /// The height, in metres, of the ground's small steps; the largest double where all the ground is level.
    /// </summary>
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
        // The stride is odd and does not divide a row, so that the sample does not keep to a few columns.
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

    /// <summary>The drop to a cell's lowest neighbour; 0 if none is lower, and NaN outside.</summary>
    public static float StepDown(Surface surface, int cell)
    {
        float lowest = surface.Heights[cell];
        foreach (int offset in surface.Grid.Offsets.AsSpan(0, Direction.Count))
            lowest = float.MinNumber(lowest, surface.Heights[cell + offset]);
        return surface.Heights[cell] - lowest;
    }
}
