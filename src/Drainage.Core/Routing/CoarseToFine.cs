using Drainage.Basins;
using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Products;

namespace Drainage.Routing;

/// <summary>
/// Adam's distributed model (Mao et al. 2014): sub-basins are found on a coarse copy of the DEM, and each is
/// searched on the fine grid by itself. Coarse divides are a few cells out, so each search takes in a margin,
/// and whatever does not drain once they are merged is searched again.
/// </summary>
internal static class CoarseToFine
{
    private const int LeastMargin = 48;

    /// <param name="factor">The fine cells along one side of a coarse one.</param>
    /// <param name="area">The km² at which a sub-basin is cut off.</param>
    public static (FlowGraph Graph, int Subbasins) Route(Surface surface, int factor, double area, Work work)
    {
        Grid grid = surface.Grid;
        Surface coarse = Coarsen(surface, factor, work), filled = DepressionFill.Fill(surface, work);
        var (labels, boxes) = Divide(UpwardSearch.Route(coarse, work), area, work);
        byte[] merged = SteepestDescent.Find(surface, work);
        work.Progress.Begin("Searching sub-basins", boxes.Length);
        work.For(boxes.Length, index =>
        {
            var (label, box) = boxes[index];
            Window own = new Window(box.Row * factor, box.Column * factor, box.Height * factor, box.Width * factor).Within(grid.Bounds);
            Window window = own.Grow(Math.Max(LeastMargin, 4 * factor)).Within(grid.Bounds);
            FlowGraph part = UpwardSearch.Route(Cut(surface, filled, window), work with { Threads = 1 });
            for (int row = own.Row; row < own.EndRow; row++)
            {
                for (int column = own.Column; column < own.EndColumn; column++)
                {
                    if (labels[coarse.Grid.Cell(row / factor, column / factor)] == label)
                        merged[grid.Cell(row, column)] = part.Directions[part.Grid.Cell(row - window.Row, column - window.Column)];
                }
            }

            work.Progress.Advance();
        });
        return (UpwardSearch.Complete(surface, new(grid, merged), work), boxes.Length);
    }

    /// <summary>Each coarse cell takes its lowest height, so valleys and burnt rivers stay open.</summary>
    private static Surface Coarsen(Surface surface, int factor, Work work)
    {
        Grid fine = surface.Grid;
        Placement placement = fine.Placement with { CellWidth = fine.Placement.CellWidth * factor, CellHeight = fine.Placement.CellHeight * factor };
        var grid = new Grid((fine.Width - 1) / factor + 1, (fine.Height - 1) / factor + 1, placement, fine.Crs);
        float[] lowest = new float[grid.Length];
        Array.Fill(lowest, float.NaN);
        work.For(grid.Height, [MethodImpl(Compile.Hot)] (block) =>
        {
            for (int row = block * factor; row < Math.Min(fine.Height, (block + 1) * factor); row++)
            {
                for (int column = 0; column < fine.Width; column++)
                    lowest[grid.Cell(block, column / factor)] = float.MinNumber(lowest[grid.Cell(block, column / factor)], surface.Heights[fine.Cell(row, column)]);
            }
        });
        return new Surface(grid, lowest).WithSinks(surface.Sinks.Select(sink => grid.Cell(fine.Row(sink) / factor, fine.Column(sink) / factor)));
    }

    /// <summary>A sub-basin ends where it has gathered the area. What is left at the mouths is grouped by squares of that size.</summary>
    private static (Labels Labels, (int Label, Window Box)[] Boxes) Divide(FlowGraph graph, double area, Work work)
    {
        Grid grid = graph.Grid;
        double[] gathered = FlowSums.CellAreas(grid, work);
        graph.Sweep(new Gathering(gathered, area), work);
        int side = (int)Math.Clamp(Math.Sqrt(area / grid.Spacing(grid.Height / 2).SquareKilometres), 1, int.MaxValue);
        int[] land = [.. Enumerable.Range(0, grid.Length).Where(graph.IsInside)];
        Labels labels = graph.LabelUpstream(marks =>
        {
            foreach (int cell in land.Where(cell => gathered[cell] >= area || !graph.HasReceiver(cell)))
                marks[cell] = gathered[cell] >= area ? cell : grid.Cell(grid.Row(cell) / side * side, grid.Column(cell) / side * side);
        }, work);
        return (labels, [.. land.GroupBy(cell => labels[cell], (label, cells) =>
        {
            var (row, column) = (cells.Min(grid.Row), cells.Min(grid.Column));
            return (label, new Window(row, column, cells.Max(grid.Row) - row + 1, cells.Max(grid.Column) - column + 1));
        })]);
    }

    /// <summary>The cut rim stands at its spill level, so that water leaves only where the whole DEM would let it.</summary>
    private static Surface Cut(Surface surface, Surface filled, Window window)
    {
        Grid grid = surface.Grid;
        var part = new Surface(grid.Crop(window), grid.Copy(filled.Heights, window, float.NaN));
        for (int row = 1; row < window.Height - 1 && window.Width > 2; row++)
            surface.Heights.AsSpan(grid.Cell(window.Row + row, window.Column + 1), window.Width - 2).CopyTo(part.Heights.AsSpan(part.Grid.Cell(row, 1)));
        return part.WithSinks(surface.Sinks.Where(sink => window.Contains(grid.Row(sink), grid.Column(sink)))
            .Select(sink => part.Grid.Cell(grid.Row(sink) - window.Row, grid.Column(sink) - window.Column)));
    }

    private readonly struct Gathering(double[] gathered, double area) : IFlow
    {
        public void Pass(int cell, int receiver) => gathered[receiver] += gathered[cell] < area ? gathered[cell] : 0;
    }
}
