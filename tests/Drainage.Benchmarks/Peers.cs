using System.Globalization;
using System.Runtime.InteropServices;

namespace Drainage.Benchmarks;

/// <summary>The best times of RichDEM and Whitebox on a DEM; NaN where one is not installed.</summary>
/// <param name="RichDemRouting">Its fill with a slope, then its D8 accumulation.</param>
/// <param name="WhiteboxNetwork">From a GeoTIFF to a Shapefile of streams.</param>
internal sealed record Peers(double RichDemFill, double RichDemRouting, double RichDemBreach, double WhiteboxNetwork)
{
    public const int Runs = 3;

    /// <param name="geoTiff">The same DEM, in the folder where Whitebox may write.</param>
    public static Peers Time(Dem dem, string geoTiff)
    {
        double[] richDem = TimeRichDem(dem, Path.ChangeExtension(geoTiff, ".raw"));
        return new(richDem[0], richDem[1], richDem[2], TimeWhitebox(geoTiff));
    }

    /// <summary>In the conda environment that DRAINAGE_PEERS names; else on the path.</summary>
    public static string Program(string name) =>
        Environment.GetEnvironmentVariable("DRAINAGE_PEERS") is { } prefix ? Path.Join(prefix, "bin", name) : name;

    private static double[] TimeRichDem(Dem dem, string raw)
    {
        using (FileStream file = File.Create(raw))
        {
            for (int row = 0; row < dem.Height; row++)
                file.Write(MemoryMarshal.AsBytes(dem.Grid.RowOf(dem.Surface.Heights, row)));
        }

        string script = Path.Join(AppContext.BaseDirectory, "time_richdem.py");
        string? printed = Timing.Execute(Program("python"), script, raw, $"{dem.Width}", $"{Runs}");
        string last = printed?.TrimEnd().Split('\n')[^1] ?? "NaN NaN NaN";
        return Array.ConvertAll(last.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
    }

    private static double TimeWhitebox(string geoTiff)
    {
        string program = Program("whitebox_tools");
        if (Timing.Execute(program, "--version") is null)
            return double.NaN;
        return Timing.Best(FindStreams, Runs);

        void FindStreams()
        {
            string[] rasters = ["--out_dem=upstream.tif", "--out_pntr=d8.tif", "--out_accum=cells.tif"];
            Tool("FlowAccumulationFullWorkflow", [$"--dem={geoTiff}", "--out_type=cells", .. rasters]);

            // Its threshold must be passed, where ours must be met.
            Tool("ExtractStreams", "--flow_accum=cells.tif", "--threshold=199", "--output=streams.tif");
            Tool("RasterStreamsToVector", "--streams=streams.tif", "--d8_pntr=d8.tif", "--output=streams.shp");
        }

        void Tool(string name, params string[] arguments) => Timing.Execute(
            program, [$"--run={name}", $"--wd={Path.GetDirectoryName(geoTiff)}", "-v=false", .. arguments]);
    }
}
