using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>A flow graph, and the number of sub-basins that it was searched in.</summary>
internal readonly record struct DividedRouting(FlowGraph Graph, int Subbasins);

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
    public static DividedRouting Route(Surface surface, int factor, double area, Work work)
    {
        Grid grid = surface.Grid;
        Surface filled = new RoutedSurface(surface).Filled(work);
        var basins = new CoarseBasins(surface, factor, area, work);
        byte[] merged = SteepestDescent.Find(surface, work);
        work.Progress.Begin("Searching sub-basins", basins.All.Length);
        work.For(basins.All.Length, index => Search(basins.All[index]));
        return new(UpwardSearch.Complete(surface, new(grid, merged), work), basins.All.Length);

        void Search(CoarseBasin basin)
        {
            Window box = basin.Box;
            Window own = new Window(box.Row * factor, box.Column * factor, box.Height * factor, box.Width * factor)
                .Within(grid.Bounds);
            Window window = own.Grow(Math.Max(LeastMargin, 4 * factor)).Within(grid.Bounds);
            FlowGraph part = UpwardSearch.Route(Cut(surface, filled, window), work with { Threads = 1 });
            for (int row = own.Row; row < own.EndRow; row++)
            {
                ReadOnlySpan<byte> found = part.Grid.RowOf(part.Directions, row - window.Row);
                for (int column = own.Column; column < own.EndColumn; column++)
                {
                    if (basins.LabelAt(row, column) == basin.Label)
                        merged[grid.Cell(row, column)] = found[column - window.Column];
                }
            }

            work.Progress.Advance();
        }
    }

    /// <summary>The cut rim stands at its spill level, so water leaves only where the whole DEM would let it.</summary>
    private static Surface Cut(Surface surface, Surface filled, Window window)
    {
        Grid grid = surface.Grid;
        var part = new Surface(grid.Crop(window), grid.Copy(filled.Heights, window, float.NaN));
        for (int row = 1; row < window.Height - 1 && window.Width > 2; row++)
        {
            int start = grid.Cell(window.Row + row, window.Column + 1);
            surface.Heights.AsSpan(start, window.Width - 2).CopyTo(part.Heights.AsSpan(part.Grid.Cell(row, 1)));
        }

        if (surface.Outlets is { } outlets)
            part = part with { Outlets = [.. InPart(outlets.Union(CutRim(surface, window))).Order()] };
        return part.WithSinks(InPart(surface.Sinks));

        IEnumerable<int> InPart(IEnumerable<int> cells) => cells
            .Where(cell => window.Contains(grid.Row(cell), grid.Column(cell)))
            .Select(cell => part.Grid.Cell(grid.Row(cell) - window.Row, grid.Column(cell) - window.Column));
    }

    /// <summary>The land on those sides of a window beyond which the grid goes on.</summary>
    private static IEnumerable<int> CutRim(Surface surface, Window window)
    {
        Grid grid = surface.Grid;
        IEnumerable<int> rows = Enumerable.Range(window.Row, window.Height);
        IEnumerable<int> columns = Enumerable.Range(window.Column, window.Width);
        var rim = new List<int>();
        if (window.Row > 0)
            rim.AddRange(columns.Select(column => grid.Cell(window.Row, column)));
        if (window.EndRow < grid.Height)
            rim.AddRange(columns.Select(column => grid.Cell(window.EndRow - 1, column)));
        if (window.Column > 0)
            rim.AddRange(rows.Select(row => grid.Cell(row, window.Column)));
        if (window.EndColumn < grid.Width)
            rim.AddRange(rows.Select(row => grid.Cell(row, window.EndColumn - 1)));
        return rim.Where(surface.IsInside);
    }
}
