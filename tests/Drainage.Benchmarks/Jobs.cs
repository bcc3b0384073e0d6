using static Drainage.Benchmarks.Timing;

namespace Drainage.Benchmarks;

/// <summary>Each stage and the whole job, beside GRASS and SAGA where they are installed.</summary>
internal static class Jobs
{
    public static void Run(Dem dem, string path, string manifest, string folder)
    {
        Work work = new();
        string plain = Path.Join(folder, "dem.tif"), location = Path.Join(folder, "grass"), saga = Path.Join(folder, "dem.sdat"), filled = Path.Join(folder, "filled.sdat");
        RasterWriter.WriteGeoTiff(plain, RasterContent.Of(dem), work);
        RasterWriter.Write(saga, RasterContent.Of(dem), cloudOptimised: false, work);
        Execute("grass", "-c", plain, location, "--exec", "r.in.gdal", plain, "output=z");
        double Grass(params string[] module) => Timing.Program("grass", [Path.Join(location, "PERMANENT"), "--exec", .. module]);
        double startUp = Grass("g.region", "raster=z"), watershed = Grass("r.watershed", "-s", "elevation=z", "accumulation=a", "drainage=d") - startUp;
        double extract = Grass("r.stream.extract", "elevation=z", "threshold=200", "stream_vector=s") - startUp;
        double sagaFill = Timing.Program("saga_cmd", "ta_preprocessor", "5", "-ELEV", saga, "-FILLED", filled);
        double sagaFlow = sagaFill + Timing.Program("saga_cmd", "ta_hydrology", "0", "-ELEVATION", filled, "-FLOW", Path.Join(folder, "flow.sdat"), "-METHOD", "0");
        Console.WriteLine($"\nr.watershed -s {watershed:F2} s, r.stream.extract {extract:F2} s; SAGA fill {sagaFill:F2} s, with accumulation {sagaFlow:F2} s\n");

        Surface full = DepressionFill.Fill(dem.Surface, work);
        FlowDirection flow = FlowRouting.Route(dem, FlowMethod.D8, work);
        StreamNetwork network = MissingSteps.ToNetwork(flow, null, work);
        Console.WriteLine("| Job | Seconds | Million cells/s | Bytes a cell | x GRASS | x SAGA |\n|---|---|---|---|---|---|");
        Stage("Read", () => new DemReader(new()).Read([path], work));
        Stage("Fill", () => DepressionFill.Fill(dem.Surface, work), watershed, sagaFill);
        Stage("Directions on the fill", () => FlatRouter.Route(dem.Surface, full, work));
        Stage("Accumulation", () => FlowSums.Cells(flow.Graph, work));
        Stage("Segments", () => MissingSteps.ToNetwork(flow, null, work));
        Stage("Write GeoPackage", () => VectorWriter.Write(Path.Join(folder, $"{Guid.NewGuid()}.gpkg"), Layers.Of(network), dem.Grid.Crs, work));
        Stage("Write GeoTIFF", () => RasterWriter.Write(Path.Join(folder, "out.tif"), RasterContent.Of(dem), cloudOptimised: false, work));
        Stage("DEM to accumulation", () => FlowSums.Cells(FlowRouting.D8(dem.Surface, work), work), watershed, sagaFlow);
        Stage("PFS carving", () => PfsCarve.Carve(dem.Surface, new(), work), watershed);
        Stage("Adaptive flooding", () => Flood.Run(dem, new(FloodMethod.Adaptive, 10, 2000), work), watershed);

        string script = $"Import-Module {Quote(manifest)}; $null = Read-Dem -LiteralPath {Quote(path)} 3>$null | Get-FlowAccumulation | Export-Network {Quote(folder)}; (Get-Process -Id $PID).PeakWorkingSet64";
        long peak = 0;
        double cold = Best(() => peak = long.Parse(Execute("dotnet", "pwsh", "-NoProfile", "-Command", script)!, null), runs: 1);
        Row("File to GeoPackage in a new pwsh", cold, peak, extract, double.NaN);
        Console.WriteLine("\nBytes are all that a stage allocates; in the last row, the shell's peak.");

        void Stage(string name, Action job, double grass = double.NaN, double other = double.NaN)
        {
            long before = GC.GetTotalAllocatedBytes();
            double seconds = Best(job, runs: 3);
            Row(name, seconds, (GC.GetTotalAllocatedBytes() - before) / 3, grass, other);
        }

        void Row(string name, double seconds, long bytes, double grass, double other) =>
            Console.WriteLine($"| {name} | {seconds:F2} | {dem.Grid.CellCount / seconds / 1e6:F1} | {bytes / dem.Grid.CellCount} | {Ratio(grass, seconds)} | {Ratio(other, seconds)} |");
    }

    private static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
