using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Steps;

/// <summary>A tile's accumulation, with all that flows in from beyond it.</summary>
internal sealed class TileFlow
{
    private readonly Func<int, RimFlow> totals;

    /// <param name="totals">By rim number.</param>
    public TileFlow(TileFrame frame, FlowGraph graph, Func<int, RimFlow> totals, Work work)
    {
        this.totals = totals;
        Frame = frame;
        Graph = graph;
        Within = graph.StoppedAt(frame.Halo);
        Cells = new long[frame.Grid.Length];
        Array.Fill(Cells, 1);
        SquareKilometres = FlowSums.CellAreas(frame.Grid, work);
        LongestM = new double[frame.Grid.Length];

        AddInflows();
        FlowSums.Sum(Within, Cells, work);
        FlowSums.Sum(Within, SquareKilometres, work);
        FlowLength.Longest(Within, LongestM, null, work);
        foreach (int cell in frame.Halo)
            Cells[cell] = TotalAt(cell).Cells;
    }

    public TileFrame Frame { get; }

    public FlowGraph Graph { get; }

    /// <summary>The graph, with nothing flowing out of the halo.</summary>
    public FlowGraph Within { get; }

    /// <summary>Right in the halo too.</summary>
    public long[] Cells { get; }

    public double[] SquareKilometres { get; }

    public double[] LongestM { get; }

    /// <summary>For a cell of the rim or the halo.</summary>
    public RimFlow TotalAt(int cell) => totals(Frame.Rim(cell));

    private void AddInflows()
    {
        foreach (int donor in Frame.Halo)
        {
            int cell = Graph.Receiver(donor);
            if (!Frame.InCore(cell))
                continue;
            RimFlow inflow = TotalAt(donor);
            Cells[cell] += inflow.Cells;
            SquareKilometres[cell] += inflow.SquareKilometres;
            LongestM[cell] = Math.Max(LongestM[cell], inflow.LongestM + Graph.StepLength(donor));
        }
    }
}
