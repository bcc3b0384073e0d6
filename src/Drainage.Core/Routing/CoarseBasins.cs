using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>A sub-basin of the coarse grid: its label, and the window that holds its cells.</summary>
internal readonly record struct CoarseBasin(int Label, Window Box);

/// <summary>Sub-basins found on a coarse copy of a surface.</summary>
internal sealed class CoarseBasins
{
    private readonly int factor;
    private readonly Grid grid;
    private readonly Labels labels;

    /// <param name="factor">The fine cells along one side of a coarse one.</param>
    /// <param name="area">The km² at which a sub-basin is cut off.</param>
    public CoarseBasins(Surface fine, int factor, double area, Work work)
    {
        this.factor = factor;
        FlowGraph graph = UpwardSearch.Route(Coarsen(fine, work), work);
        grid = graph.Grid;
        int[] land = [.. Enumerable.Range(0, grid.Length).Where(graph.IsInside)];
        labels = Divide(graph, land, area, work);
        All = [.. land.GroupBy(cell => labels[cell], (label, cells) => new CoarseBasin(label, BoxAround(cells)))];
    }

    public CoarseBasin[] All { get; }

    /// <summary>The label at a row and column of the fine grid.</summary>
    public int LabelAt(int row, int column) => labels[grid.Cell(row / factor, column / factor)];

    /// <summary>Each coarse cell takes its lowest height, so valleys and burnt rivers stay open.</summary>
    private Surface Coarsen(Surface surface, Work work)
    {
        Grid fine = surface.Grid;
        Placement placement = fine.Placement with
        {
            CellWidth = fine.Placement.CellWidth * factor,
            CellHeight = fine.Placement.CellHeight * factor,
        };
        var coarse = new Grid((fine.Width - 1) / factor + 1, (fine.Height - 1) / factor + 1, placement, fine.Crs);
        float[] lowest = new float[coarse.Length];
        Array.Fill(lowest, float.NaN);
        work.For(coarse.Height, block =>
        {
            for (int row = block * factor; row < Math.Min(fine.Height, (block + 1) * factor); row++)
                KeepLowest(fine.RowOf(surface.Heights, row), coarse.RowOf(lowest, block));
        });

        IEnumerable<int> sinks = surface.Sinks
            .Select(sink => coarse.Cell(fine.Row(sink) / factor, fine.Column(sink) / factor));
        return new Surface(coarse, lowest).WithSinks(sinks);
    }

    [MethodImpl(Compile.Hot)]
    private void KeepLowest(ReadOnlySpan<float> heights, Span<float> lowest)
    {
        for (int column = 0; column < heights.Length; column++)
            lowest[column / factor] = float.MinNumber(lowest[column / factor], heights[column]);
    }

    /// <summary>
    /// A sub-basin ends where it has gathered the area. What is left at the mouths is grouped by squares of that size.
    /// </summary>
    private Labels Divide(FlowGraph graph, int[] land, double area, Work work)
    {
        double[] gathered = FlowSums.CellAreas(grid, work);
        graph.Sweep(new Gathering(gathered, area), work);
        double cellsInArea = area / grid.Spacing(grid.Height / 2).SquareKilometres;
        int side = (int)Math.Clamp(Math.Sqrt(cellsInArea), 1, int.MaxValue);
        return graph.LabelUpstream(MarkOutlets, work);

        void MarkOutlets(Labels marks)
        {
            foreach (int cell in land)
            {
                if (gathered[cell] >= area)
                    marks[cell] = cell;
                else if (!graph.HasReceiver(cell))
                    marks[cell] = grid.Cell(grid.Row(cell) / side * side, grid.Column(cell) / side * side);
            }
        }
    }

    private Window BoxAround(IEnumerable<int> cells)
    {
        int row = cells.Min(grid.Row), column = cells.Min(grid.Column);
        return new(row, column, cells.Max(grid.Row) - row + 1, cells.Max(grid.Column) - column + 1);
    }

    private readonly struct Gathering(double[] gathered, double area) : IFlow
    {
        public void Pass(int cell, int receiver) => gathered[receiver] += gathered[cell] < area ? gathered[cell] : 0;
    }
}
