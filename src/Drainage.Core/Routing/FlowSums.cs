using System.Numerics;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>Flow accumulation: sums over each cell and all the cells that drain through it.</summary>
internal static class FlowSums
{
    /// <summary>The exact number of cells that drain through each cell, itself included; 0 outside.</summary>
    public static int[] Cells(FlowGraph graph, Work work) => Sum(graph, OneInside(graph, work), work);

    public static double[] SquareKilometres(FlowGraph graph, Work work) =>
        Sum(graph, CellAreas(graph.Grid, work), work);

    /// <summary>
    /// Accumulates cells and area in one sweep, since most of a sweep's time goes on finding the order.
    /// </summary>
    public static (int[] Cells, double[] Areas) CellsAndSquareKilometres(FlowGraph graph, Work work)
    {
        work.Progress.Begin("Accumulating flow");
        int[] counts = OneInside(graph, work);
        double[] areas = CellAreas(graph.Grid, work);
        graph.Sweep(new AddingBoth(counts, areas), work);
        return (counts, areas);
    }

    /// <summary>Replaces each cell's own amount with the sum.</summary>
    public static T[] Sum<T>(FlowGraph graph, T[] amounts, Work work)
        where T : struct, INumber<T>
    {
        work.Progress.Begin("Accumulating flow");
        graph.Sweep(new Adding<T>(amounts), work);
        return amounts;
    }

    public static double[] CellAreas(Grid grid, Work work)
    {
        double[] areas = grid.Allocate(0.0, work);
        work.For(grid.Height, row => grid.MeasureRow(row, grid.RowOf(areas, row)));
        return areas;
    }

    private static int[] OneInside(FlowGraph graph, Work work)
    {
        int[] counts = graph.Grid.Allocate(0, work);
        work.ForBands(graph.Grid, band => MarkInside(graph.Directions, counts, band));
        return counts;
    }

    [MethodImpl(Compile.Hot)]
    private static void MarkInside(byte[] directions, int[] counts, Band band)
    {
        for (int cell = band.Start; cell < band.End; cell++)
            counts[cell] = directions[cell] != Direction.Outside ? 1 : 0;
    }

    private readonly struct Adding<T>(T[] amounts) : IFlow
        where T : struct, INumber<T>
    {
        [MethodImpl(Compile.Inline)]
        public void Pass(int cell, int receiver) => amounts[receiver] += amounts[cell];
    }

    private readonly struct AddingBoth(int[] counts, double[] areas) : IFlow
    {
        [MethodImpl(Compile.Inline)]
        public void Pass(int cell, int receiver)
        {
            counts[receiver] += counts[cell];
            areas[receiver] += areas[cell];
        }
    }
}
