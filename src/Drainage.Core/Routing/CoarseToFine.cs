using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>A flow graph, and the number of sub-basins that it was searched in.</summary>
internal readonly record struct DividedRouting(FlowGraph Graph, int Subbasins);

/// <summary>
/// Adam's distributed model (Mao et al. 2014): sub-basins are found on a coarse copy of the DEM, and each is searched
/// on the fine grid by itself. Coarse divides are wrong by a few cells, so each search includes a margin. After the
/// results are merged, only the cells that do not drain are searched again.
/// </summary>
internal static class CoarseToFine
{
    /// <param name="factor">The fine cells along one side of a coarse one.</param>
    /// <param name="area">The km² at which a sub-basin is cut off.</param>
    public static DividedRouting Route(Surface surface, int factor, double area, Work work)
    {
        Grid grid = surface.Grid;
        Surface filled = null!;
        CoarseBasins basins = null!;
        work.Together(
            () => basins = new(surface, factor, area, work), () => filled = new RoutedSurface(surface).Filled(work));

        Surface levels = basins.Coarsen(filled, work);
        var merged = new FlowGraph(grid, SteepestDescent.Find(surface, work));
        CoarseBasin[] largestFirst = [.. basins.All.OrderByDescending(basin => basin.Cells.Length)];
        work.Progress.Begin("Searching sub-basins", largestFirst.Length);
        work.For(largestFirst.Length, index =>
        {
            var cutout = new Cutout(basins, largestFirst[index], surface, filled, levels);
            cutout.CopyOwn(UpwardSearch.Route(cutout.Surface, work with { Threads = 1 }), merged);
            work.Progress.Advance();
        });
        UpwardSearch.Reroute(surface, merged, GraphRepair.NotDraining(merged, work), work);
        return new(merged, largestFirst.Length);
    }
}
