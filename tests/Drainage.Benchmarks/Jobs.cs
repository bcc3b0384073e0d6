namespace Drainage.Benchmarks;

/// <summary>The stages of the headline line, and other jobs, in a process that has run them before.</summary>
internal static class Jobs
{
    private const int Runs = 3;

    /// <param name="folder">For the files that the jobs write.</param>
    public static void Run(Dem dem, string path, string folder)
    {
        var work = new Work();
        var adaptive = new FloodSettings(FloodMethod.Adaptive, 10, 2000);
        Table.Head("Job", "Seconds");
        Stage("Read", () => new DemReader(new()).Read([path], work));

        // A flood keeps what its first network made, so each network gets a new one.
        var floods = new Queue<FloodResult>();
        var networks = new Queue<StreamNetwork>();
        Stage("Flood", () => floods.Enqueue(Flood.Run(dem, adaptive, work)));
        Stage("Draw its streams and water", () => networks.Enqueue(Network(floods.Dequeue(), StreamHeads.Area)));
        Stage("Write them as a GeoPackage", () => WriteGeoPackage(networks.Dequeue()));
        Stage("DEM to streams, by area", () => Network(dem, StreamHeads.Area));
        Stage("DEM to streams, in valleys", () => Network(dem, StreamHeads.Valley));
        Stage("Write a GeoTIFF", () =>
            RasterWriter.Write(Path.Join(folder, "out.tif"), RasterContent.Of(dem), cloudOptimised: false, work));

        StreamNetwork Network(Product input, StreamHeads heads) =>
            MissingSteps.ToNetwork(input, null, work, heads: heads);

        void WriteGeoPackage(StreamNetwork network) =>
            VectorWriter.Write(Path.Join(folder, $"{Guid.NewGuid()}.gpkg"), Layers.Of(network), dem.Grid.Crs, work);
    }

    private static void Stage(string name, Action job) => Table.Row(name, $"{Timing.Best(job, Runs):F2}");
}
