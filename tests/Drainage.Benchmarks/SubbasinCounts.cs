namespace Drainage.Benchmarks;

/// <summary>The coarse-to-fine model beside the whole-DEM search, as in Table 2 of Mao et al. 2014.</summary>
internal static class SubbasinCounts
{
    private const int Factor = 5;

    private static readonly double[] Areas = [20000, 5000, 500, 100];

    public static void Run(Dem dem)
    {
        Work work = new();
        Timed<FlowGraph> whole = Timing.Once(() => UpwardSearch.Route(dem.Surface, work));
        Console.WriteLine();
        Table.Head("Sub-basin area, km2", "Sub-basins", "Seconds", "Same direction");
        Table.Row("whole DEM", "1", $"{whole.Seconds:F2}", "100%");
        foreach (double area in Areas)
        {
            var divided = Timing.Once(() => CoarseToFine.Route(dem.Surface, Factor, area, work));
            var (graph, count) = divided.Result;
            Table.Row($"{area}", $"{count}", $"{divided.Seconds:F2}", $"{PercentAlike(whole.Result, graph):F2}%");
        }
    }

    private static double PercentAlike(FlowGraph graph, FlowGraph other) => Enumerable.Range(0, graph.Grid.Length)
        .Where(graph.IsInside)
        .Average(cell => graph.Directions[cell] == other.Directions[cell] ? 100.0 : 0);
}
