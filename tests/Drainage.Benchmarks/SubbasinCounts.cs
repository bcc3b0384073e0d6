namespace Drainage.Benchmarks;

/// <summary>The coarse-to-fine model beside the whole-DEM search, as in Table 2 of Mao et al. 2014.</summary>
internal static class SubbasinCounts
{
    private const int Factor = 5;

    public static void Run(Dem dem)
    {
        Work work = new();
        FlowGraph whole = null!, divided = null!;
        double seconds = Timing.Best(() => whole = UpwardSearch.Route(dem.Surface, work), runs: 1);
        Console.WriteLine($"\n| Sub-basin area, km2 | Sub-basins | Seconds | Same direction |\n|---|---|---|---|\n| whole DEM | 1 | {seconds:F2} | 100% |");
        foreach (double area in (double[])[20000, 5000, 500, 100])
        {
            int count = 0;
            seconds = Timing.Best(() => (divided, count) = CoarseToFine.Route(dem.Surface, Factor, area, work), runs: 1);
            double same = Enumerable.Range(0, dem.Grid.Length).Where(whole.IsInside).Average(cell => whole.Directions[cell] == divided.Directions[cell] ? 100.0 : 0);
            Console.WriteLine($"| {area} | {count} | {seconds:F2} | {same:F2}% |");
        }
    }
}
