using System.Numerics.Tensors;
using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Runs a job on each row, with its first cell and the true square metres of each of its cells.</summary>
internal static class RowAreas
{
    public static void ForEachRow(this Grid grid, Work work, Action<int, double[]> job) =>
        work.For(grid.Height, () => new double[grid.Width], (row, areas) =>
        {
            grid.MeasureRow(row, areas);
            TensorPrimitives.Multiply(areas, 1e6, areas);
            job(grid.Cell(row, 0), areas);
        });

    /// <summary>
    /// Visits the rows from north to south on one thread, so that sums have the same bits every time.
    /// </summary>
    public static void ForEachRowInOrder(this Grid grid, Work work, Action<int, double[]> job) =>
        grid.ForEachRow(work with { Threads = 1 }, job);
}
