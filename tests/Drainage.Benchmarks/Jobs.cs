using static Drainage.Benchmarks.Timing;

namespace Drainage.Benchmarks;

/// <summary>Each stage and the whole job, beside GRASS and SAGA where they are installed.</summary>
/// <param name="folder">For the files that the jobs write.</param>
internal sealed class Jobs(Dem dem, string path, string manifest, string folder)
{
    private const int Runs = 3;

    private readonly Work work = new();

    public void Run()
    {
        var others = OtherPrograms.Time(dem, folder, work);
        Console.WriteLine($"\n{others}\n");
        Table.Head("Job", "Seconds", "Million cells/s", "Bytes a cell", "x GRASS", "x SAGA");
        TimeStages(others);
        TimeNewShell(others);
        Console.WriteLine("\nBytes are all that a stage allocates; in the last row, the shell's peak.");
    }

    private static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private void TimeStages(OtherPrograms others)
    {
        Surface surface = dem.Surface;
        FlowDirection flow = FlowRouting.Route(dem, FlowMethod.D8, work);
        StreamNetwork network = MissingSteps.ToNetwork(flow, null, work);
        var adaptive = new FloodSettings(FloodMethod.Adaptive, 10, 2000);

        Stage("Read", () => new DemReader(new()).Read([path], work));
        Stage("Fill", () => DepressionFill.Fill(surface, work), others.GrassWatershed, others.SagaFill);
        Stage("Fill and directions", () => FlowRouting.D8(dem.Surface, work));
        Stage("Accumulation", () => FlowSums.Cells(flow.Graph, work));
        Stage("Segments", () => MissingSteps.ToNetwork(flow, null, work));
        Stage("Write GeoPackage", () => WriteGeoPackage(network));
        Stage("Write GeoTIFF", WriteGeoTiff);
        Stage("DEM to accumulation", RouteAndAccumulate, others.GrassWatershed, others.SagaAccumulation);
        Stage("DEM to streams, by area", () => MissingSteps.ToNetwork(dem, null, work));
        Stage("DEM to streams, in valleys", () => MissingSteps.ToNetwork(dem, null, work, heads: StreamHeads.Valley));
        Stage("PFS carving", () => PfsCarve.Carve(surface, new(), work), others.GrassWatershed);
        Stage("Adaptive flooding", () => Flood.Run(dem, adaptive, work), others.GrassWatershed);
    }

    private void WriteGeoPackage(StreamNetwork network) =>
        VectorWriter.Write(Path.Join(folder, $"{Guid.NewGuid()}.gpkg"), Layers.Of(network), dem.Grid.Crs, work);

    private void WriteGeoTiff() =>
        RasterWriter.Write(Path.Join(folder, "out.tif"), RasterContent.Of(dem), cloudOptimised: false, work);

    private void RouteAndAccumulate() => FlowSums.Cells(FlowRouting.D8(dem.Surface, work), work);

    private void TimeNewShell(OtherPrograms others)
    {
        string script = $"Import-Module {Quote(manifest)}; "
            + $"$null = Read-Dem -LiteralPath {Quote(path)} 3>$null "
            + $"| Get-FlowAccumulation | Export-Network {Quote(folder)}; "
            + "(Get-Process -Id $PID).PeakWorkingSet64";
        Timed<string?> shell = Once(() => Execute("dotnet", "pwsh", "-NoProfile", "-Command", script));
        long peakBytes = long.Parse(shell.Result!, null);
        Row("File to GeoPackage in a new pwsh", shell.Seconds, peakBytes, others.GrassStreams, double.NaN);
    }

    private void Stage(string name, Action job, double grass = double.NaN, double saga = double.NaN)
    {
        long before = GC.GetTotalAllocatedBytes();
        double seconds = Best(job, Runs);
        long bytes = (GC.GetTotalAllocatedBytes() - before) / Runs;
        Row(name, seconds, bytes, grass, saga);
    }

    private void Row(string name, double seconds, long bytes, double grass, double saga)
    {
        long cells = dem.Grid.CellCount;
        Table.Row(
            name,
            $"{seconds:F2}",
            $"{cells / seconds / 1e6:F1}",
            $"{bytes / cells}",
            Ratio(grass, seconds),
            Ratio(saga, seconds));
    }
}
