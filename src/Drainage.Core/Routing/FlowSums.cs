using System.Numerics;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>Sums over each cell and all that drain through it.</summary>
internal static class FlowSums
{
    /// <summary>Exact counts; 0 outside.</summary>
    public static int[] Cells(FlowGraph graph, Work work)
    {
        int[] counts = graph.Grid.Allocate(0);
        work.ForBands(graph.Grid, band => MarkInside(graph.Directions, counts, band));
        return Sum(graph, counts, work);
    }

    public static double[] SquareKilometres(FlowGraph graph, Work work) =>
        Sum(graph, CellAreas(graph.Grid, work), work);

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
        double[] areas = grid.Allocate(0.0);
        work.For(grid.Height, row => grid.MeasureRow(row, grid.RowOf(areas, row)));
        return areas;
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
}
