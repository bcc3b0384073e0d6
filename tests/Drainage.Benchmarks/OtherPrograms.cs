namespace Drainage.Benchmarks;

/// <summary>The seconds that GRASS and SAGA take on a DEM; NaN where one is not installed.</summary>
/// <param name="SagaAccumulation">Includes the fill.</param>
internal sealed record OtherPrograms(
    double GrassWatershed, double GrassStreams, double SagaFill, double SagaAccumulation)
{
    public static OtherPrograms Time(Dem dem, string folder, Work work)
    {
        string geoTiff = Path.Join(folder, "dem.tif");
        string location = Path.Join(folder, "grass");
        RasterWriter.WriteGeoTiff(geoTiff, RasterContent.Of(dem), work);
        Timing.Execute("grass", "-c", geoTiff, location, "--exec", "r.in.gdal", geoTiff, "output=z");

        // Setting the region does next to no work, so it shows what GRASS takes to start.
        double startUp = Grass("g.region", "raster=z");
        double watershed = Grass("r.watershed", "-s", "elevation=z", "accumulation=a", "drainage=d") - startUp;
        double streams = Grass("r.stream.extract", "elevation=z", "threshold=200", "stream_vector=s") - startUp;

        string heights = Path.Join(folder, "dem.sdat");
        string filled = Path.Join(folder, "filled.sdat");
        string flow = Path.Join(folder, "flow.sdat");
        RasterWriter.Write(heights, RasterContent.Of(dem), cloudOptimised: false, work);
        double fill = Saga("ta_preprocessor", "5", "-ELEV", heights, "-FILLED", filled);
        double accumulation = Saga("ta_hydrology", "0", "-ELEVATION", filled, "-FLOW", flow, "-METHOD", "0");
        return new(watershed, streams, fill, fill + accumulation);

        double Grass(params string[] module) =>
            Timing.Program("grass", [Path.Join(location, "PERMANENT"), "--exec", .. module]);

        static double Saga(params string[] tool) => Timing.Program("saga_cmd", tool);
    }

    public override string ToString() =>
        $"r.watershed -s {GrassWatershed:F2} s, r.stream.extract {GrassStreams:F2} s; "
        + $"SAGA fill {SagaFill:F2} s, with accumulation {SagaAccumulation:F2} s";
}
