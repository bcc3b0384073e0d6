using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Steps;

/// <summary>A tile's accumulation, with all that flows in from beyond it.</summary>
internal sealed class TileFlow
{
    /// <param name="within">The graph, with nothing flowing out of the halo.</param>
    public TileFlow(TileFrame frame, FlowGraph graph, FlowGraph within, Func<int, RimFlow> totals, Work work)
    {
        (Frame, Graph, Within, Totals) = (frame, graph, within, totals);
        (Cells, SquareKilometres, LongestM) = (new long[frame.Grid.Length], FlowSums.CellAreas(frame.Grid, work), new double[frame.Grid.Length]);
        Array.Fill(Cells, 1);
        foreach (int donor in frame.Halo.Where(cell => frame.InCore(graph.Receiver(cell))))
        {
            var (inflow, cell) = (totals(frame.Rim(donor)), graph.Receiver(donor));
            Cells[cell] += inflow.Cells;
            SquareKilometres[cell] += inflow.SquareKilometres;
            LongestM[cell] = Math.Max(LongestM[cell], inflow.LongestM + graph.StepLength(donor));
        }

        FlowSums.Sum(within, Cells, work);
        FlowSums.Sum(within, SquareKilometres, work);
        FlowLength.Longest(within, LongestM, null, work);
        Array.ForEach(frame.Halo, cell => Cells[cell] = totals(frame.Rim(cell)).Cells);
    }

    public TileFrame Frame { get; }

    public FlowGraph Graph { get; }

    public FlowGraph Within { get; }

    public Func<int, RimFlow> Totals { get; }

    /// <summary>Right in the halo too.</summary>
    public long[] Cells { get; }

    public double[] SquareKilometres { get; }

    public double[] LongestM { get; }
}
