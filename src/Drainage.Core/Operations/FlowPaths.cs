using Drainage.Basins;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Products;
using Drainage.Routing;
using Drainage.Warnings;

namespace Drainage.Operations;

/// <summary>Follows water from given points, or from the far end of basins.</summary>
internal static class FlowPaths
{
    private const int NoEnd = -1;

    /// <summary>A start off the land is reported, and the others go on.</summary>
    public static List<FlowPath> From(FlowDirection flow, IEnumerable<UserPoint> starts, string parameters, Work work)
    {
        Lineage lineage = flow.Lineage.Then($"Get-FlowPath{parameters}");
        var paths = new List<FlowPath>();
        foreach (UserPoint start in starts)
        {
            work.ThrowIfStopped();
            if (flow.Grid.CellAt(start.Point) is { } cell && flow.Graph.IsInside(cell))
                paths.Add(PathFrom(start, cell));
            else
                work.Report(OffLand.Error("Start", start, flow));
        }

        WarnOfEmpty(paths, work);
        return paths;

        FlowPath PathFrom(UserPoint start, int cell) =>
            new(start.Id, start.Name, flow, lineage, Follow(flow.Graph, cell)) { Columns = start.Columns };
    }

    public static List<FlowPath> Longest(IReadOnlyList<Basin> basins, Work work)
    {
        work.Progress.Begin("Finding the longest paths");
        Dictionary<BasinMap, int[]> sources = basins
            .DistinctBy(basin => basin.Map)
            .ToDictionary(
                basin => basin.Map, basin => LongestPaths.Sources(basin.Map, basin.Network.Cells.Flow.Graph, work));
        List<FlowPath> paths = [.. basins.Select(PathOf)];
        WarnOfEmpty(paths, work);
        return paths;

        FlowPath PathOf(Basin basin)
        {
            work.ThrowIfStopped();
            FlowDirection flow = basin.Network.Cells.Flow;
            int root = basin.Delineation.LongestRoot;
            int[] cells = Follow(flow.Graph, sources[basin.Map][root], end: basin.Map.Outlets[root]);
            return new(basin.Id, basin.Name, flow, basin.Lineage.Then($"Get-FlowPath"), cells);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static int[] Follow(FlowGraph graph, int start, int end = NoEnd)
    {
        List<int> cells = [start];
        while (cells[^1] != end && graph.HasReceiver(cells[^1]))
            cells.Add(graph.Receiver(cells[^1]));
        return [.. cells];
    }

    private static void WarnOfEmpty(List<FlowPath> paths, Work work)
    {
        string[] empty = [.. paths.Where(path => path.Cells.Length == 1).Select(path => $"'{path.Name}'")];
        if (empty.Length > 0)
            work.Warn($"The path of {NameList.Of(empty)} starts at its own outlet, so it has no length.");
    }
}
