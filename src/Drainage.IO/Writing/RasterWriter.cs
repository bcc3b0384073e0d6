using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>Writes a raster to the file format that the target's extension names.</summary>
internal static class RasterWriter
{
    private const int BlockSize = 256;

    private static readonly Dictionary<string, (string Driver, string[] Companions)> Formats = new()
    {
        [".tif"] = ("GTiff", []),
        [".tiff"] = ("GTiff", []),
        [".asc"] = ("AAIGrid", [".prj"]),
        [".img"] = ("HFA", [".ige", ".rrd"]),
        [".sdat"] = ("SAGA", [".sgrd", ".prj"]),
        [".bil"] = ("EHdr", [".hdr", ".prj", ".stx"]),
        [".nc"] = ("netCDF", []),
    };

    /// <summary>Left beside a new file, these would outrank what it says.</summary>
    private static readonly string[] StaleSuffixes = [".aux.xml", ".ovr", ".msk"];

    public static string[] Files(string target, bool cloudOptimised) => Formats.For(target).Driver == "GTiff" || !cloudOptimised
        ? [target]
        : throw new DrainageException(ErrorId.UnsupportedFormat, $"Cannot write '{target}' with -Cog, which makes a GeoTIFF. End the name with .tif, or leave out -Cog.");

    public static void Write(string target, RasterContent content, bool cloudOptimised, Work work)
    {
        var (driver, companions) = Formats.For(target);
        work.Progress.Begin($"Writing {Path.GetFileName(target)}", content.Grid.Height);
        StagedOutput.Write(target, [.. StaleSuffixes.Select(suffix => target + suffix), .. companions.Select(extension => Path.ChangeExtension(target, extension))], work, staged =>
        {
            if (driver == "GTiff" && !cloudOptimised)
            {
                WriteGeoTiff(staged, content, work);
                return;
            }

            string plain = staged + ".tif";
            WriteGeoTiff(plain, content, work);
            using (var source = Dataset.OpenRaster(plain, ["GTiff"]))
                source.CopyTo(cloudOptimised ? "COG" : driver, staged, cloudOptimised ? [.. Compression(work), "RESAMPLING=NEAREST", "PREDICTOR=YES"] : [], work.Cancellation);
            File.Delete(plain);
        });
    }

    public static void WriteGeoTiff(string path, RasterContent content, Work work)
    {
        Grid grid = content.Grid.Crop(content.Window);
        string predictor = content.Type switch
        {
            CellType.Float32 or CellType.Float64 => "PREDICTOR=3",
            _ => "PREDICTOR=1",
        };
        using var dataset = Dataset.CreateRaster("GTiff", path, grid, content.Type, bands: 1, [.. Compression(work), "TILED=YES", "ZLEVEL=1", predictor]);
        foreach (var (key, value) in content.Metadata)
            dataset.SetMetadata(key, value);
        RasterBand band = dataset.Band(1);
        band.Describe(content.NoData, content.Unit);

        double[] strip = new double[Math.Min(BlockSize, grid.Height) * grid.Width];
        for (int top = 0; top < grid.Height; top += BlockSize)
        {
            Window window = new Window(top, 0, BlockSize, grid.Width).Within(grid.Bounds);
            work.For(window.Height, row => CopyRow(content, window.Row + row, strip.AsSpan(row * grid.Width, grid.Width)));
            band.Write(window, strip.AsSpan(), grid.Width);
            dataset.Flush();
            work.Progress.Advance(window.Height);
        }

        dataset.Complete();
    }

    private static string[] Compression(Work work) => ["COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER", Invariant($"NUM_THREADS={work.Threads}")];

    [MethodImpl(Compile.Hot)]
    private static void CopyRow(RasterContent content, int row, Span<double> values)
    {
        for (int column = 0, first = content.Grid.Cell(content.Window.Row + row, content.Window.Column); column < values.Length; column++)
            values[column] = content.ValueAt(first + column) is var value && double.IsNaN(value) ? content.NoData : value;
    }
}
