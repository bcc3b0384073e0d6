namespace Drainage.Tiling.Steps;

/// <summary>
/// For each cell of a frame: the cells and the true area that drain through it, and its longest flow path. One sweep
/// sums them all, since most of its time goes on finding the order.
/// </summary>
internal sealed class FlowTotals
{
    private readonly Grid grid;
    private readonly Total[] totals;

    public FlowTotals(Grid grid, Work work)
    {
        this.grid = grid;
        totals = grid.Allocate<Total>(default);
        work.For(grid.Height, () => new double[grid.Width], [MethodImpl(Compile.Hot)] (row, areas) =>
        {
            grid.MeasureRow(row, areas);
            Span<Total> cells = grid.RowOf(totals, row);
            for (int column = 0; column < cells.Length; column++)
                cells[column] = new() { Cells = 1, SquareKilometres = areas[column] };
        });
    }

    public ref Total this[int cell] => ref totals[cell];

    /// <summary>Adds what comes in from a cell beyond the graph, over a step of this length.</summary>
    public void AddInflow(int cell, RimFlow inflow, double metres) =>
        totals[cell].Add(new(inflow.Cells, inflow.SquareKilometres, inflow.LongestM), metres);

    public void Sum(FlowGraph graph, Work work) =>
        graph.Sweep(new Summing(graph, totals, grid.ScaleChangesAlongRows ? null : StepsByRow()), work);

    /// <summary>The length of a step in each direction, for each row in turn.</summary>
    private double[] StepsByRow() =>
    [
        .. from row in Enumerable.Range(0, grid.Height)
           from direction in Enumerable.Range(0, Direction.Count)
           select grid.Spacing(row).Towards(direction),
    ];

    public record struct Total(long Cells, double SquareKilometres, double LongestM)
    {
        [MethodImpl(Compile.Inline)]
        public void Add(in Total donor, double metres)
        {
            Cells += donor.Cells;
            SquareKilometres += donor.SquareKilometres;
            LongestM = double.MaxNative(LongestM, donor.LongestM + metres);
        }
    }

    /// <param name="steps">The step lengths by row; null where they also change along a row.</param>
    private readonly struct Summing(FlowGraph graph, Total[] totals, double[]? steps) : IFlow
    {
        private readonly byte[] directions = graph.Directions;
        private readonly uint stride = (uint)graph.Grid.Stride;

        [MethodImpl(Compile.Inline)]
        public void Pass(int cell, int receiver)
        {
            double metres = steps?[((uint)cell / stride - 1) * Direction.Count + directions[cell]]
                ?? graph.StepLength(cell);
            totals[receiver].Add(totals[cell], metres);
        }
    }
}
