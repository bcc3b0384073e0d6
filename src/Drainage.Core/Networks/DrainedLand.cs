using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Networks;

/// <summary>The cells and the true area that drain through each cell of a flow graph.</summary>
internal sealed class DrainedLand
{
    /// <summary>Null where all cells are the same size.</summary>
    private readonly double[]? areas;

    /// <param name="counts">The graph's accumulation in cells, where it is known already.</param>
    public DrainedLand(FlowGraph graph, int[]? counts, Work work)
    {
        Graph = graph;
        Cells = counts ?? FlowSums.Cells(graph, work);
        areas = graph.Grid.CellsAreAlike ? null : FlowSums.SquareKilometres(graph, work);
    }

    public FlowGraph Graph { get; }

    public int[] Cells { get; }

    /// <summary>
    /// Where land is weighted: the sums that take the place of cells, or of area, in meeting a threshold. They are in
    /// the unit of the one threshold for which this was made.
    /// </summary>
    public double[]? WeightedSums { get; init; }

    public double SquareKilometres(int cell) => areas?[cell] ?? Cells[cell] * Graph.Grid.Spacing(0).SquareKilometres;

    [MethodImpl(Compile.Inline)]
    public bool Meets(int cell, Threshold threshold) =>
        Graph.IsInside(cell) && Amount(cell, threshold) >= threshold.Value;

    /// <summary>Marks the cells at or above a threshold.</summary>
    public bool[] Meeting(Threshold threshold, Work work)
    {
        bool[] meets = Graph.Grid.Allocate(false);
        work.ForBands(Graph.Grid, [MethodImpl(Compile.Hot)] (band) =>
        {
            for (int cell = band.Start; cell < band.End; cell++)
                meets[cell] = Meets(cell, threshold);
        });
        return meets;
    }

    [MethodImpl(Compile.Inline)]
    private double Amount(int cell, Threshold threshold) =>
        WeightedSums?[cell] ?? (threshold.IsArea ? SquareKilometres(cell) : Cells[cell]);
}
