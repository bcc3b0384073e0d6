namespace Drainage.Benchmarks;

/// <summary>Like with like: in memory against RichDEM, and file to file in a new process against Whitebox.</summary>
internal static class Races
{
    public static void Run(Dem dem, Shell shell, string folder)
    {
        var work = new Work();
        string geoTiff = Path.Join(folder, "dem.tif");
        RasterWriter.WriteGeoTiff(geoTiff, RasterContent.Of(dem), work);
        var peers = Peers.Time(dem, geoTiff);

        Table.Head("Job", "Seconds", "Peer", "Its seconds", "Times as fast");
        InMemory("Fill", () => DepressionFill.Fill(dem.Surface, work), "fill", peers.RichDemFill);
        InMemory("DEM to accumulation", Accumulate, "fill and D8", peers.RichDemRouting);
        InMemory("PFS carving", () => PfsCarve.Carve(dem.Surface, new(), work), "breaching", peers.RichDemBreach);
        InMemory("Adaptive flooding", Rain, "fill and D8", peers.RichDemRouting);
        ToFile("Get-FlowAccumulation");
        ToFile("Invoke-Flooding -W 10");

        void Accumulate() => FlowSums.Cells(FlowRouting.D8(dem.Surface, work), work);

        void Rain() => Flood.Run(dem, new(FloodMethod.Adaptive, 10, 2000), work);

        void ToFile(string step)
        {
            string script = $"{Shell.Reading(geoTiff)} | {step} | Export-Network {{ \"$(New-Guid).gpkg\" }}";
            Race($"`{step}`, file to file", () => shell.Run(script), "Whitebox, to a Shapefile", peers.WhiteboxNetwork);
        }
    }

    private static void InMemory(string name, Action job, string peerJob, double peerSeconds) =>
        Race(name, job, $"RichDEM's {peerJob}", peerSeconds);

    private static void Race(string name, Action job, string peer, double peerSeconds)
    {
        double seconds = Timing.Best(job, Peers.Runs);
        string theirs = double.IsNaN(peerSeconds) ? "not installed" : $"{peerSeconds:F2}";
        Table.Row(name, $"{seconds:F2}", peer, theirs, Timing.Ratio(peerSeconds, seconds));
    }
}
