using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>Writes a raster to the file format that the target's extension names.</summary>
internal static class RasterWriter
{
    private const int StripRows = 256;

    private static readonly Dictionary<string, Format> Formats = new()
    {
        [".tif"] = new("GTiff", []),
        [".tiff"] = new("GTiff", []),
        [".asc"] = new("AAIGrid", [".prj"]),
        [".img"] = new("HFA", [".ige", ".rrd"]),
        [".sdat"] = new("SAGA", [".sgrd", ".prj"]),
        [".bil"] = new("EHdr", [".hdr", ".prj", ".stx"]),
        [".nc"] = new(Drivers.NetCdf, []),
    };

    /// <summary>Left beside a new file, these would outrank what it says.</summary>
    private static readonly string[] StaleSuffixes = [".aux.xml", ".ovr", ".msk"];

    private static readonly string[] CloudOptions = ["RESAMPLING=NEAREST", "PREDICTOR=NO"];

    public static string[] Files(string target, bool cloudOptimised)
    {
        if (Formats.For(target).Driver != "GTiff" && cloudOptimised)
            throw NotGeoTiff(target);
        return [target];
    }

    public static void Write(string target, RasterContent content, bool cloudOptimised, Work work)
    {
        Format format = Formats.For(target);
        work.Progress.Begin($"Writing {Path.GetFileName(target)}", content.Grid.Height);
        IEnumerable<string> stale = StaleSuffixes.Select(suffix => target + suffix);
        StagedOutput.Write(target, stale.Concat(Sidecars.Existing(target, format.Companions)), work, staged =>
        {
            if (cloudOptimised)
                WriteAsCopy(staged, content, "COG", [.. Compression(work), .. CloudOptions], work);
            else if (format.Driver == "GTiff")
                WriteGeoTiff(staged, content, work);
            else
                WriteFitted(staged, content, format.Driver, new(target, format.Driver, work), work);
        });
    }

    /// <param name="effort">Deflate's level. 1 is twice as fast as 3, for files that are a fifth larger.</param>
    public static void WriteGeoTiff(string path, RasterContent content, Work work, int effort = 3)
    {
        Grid grid = content.Grid.Crop(content.Window);

        // A predictor would save room, but Whitebox refuses the one for floats and misreads them with the other.
        string[] options = [.. Compression(work), "TILED=YES", Invariant($"ZLEVEL={effort}")];
        using var dataset = Dataset.CreateRaster("GTiff", path, grid, content.Type, bands: 1, options);
        foreach (var (key, value) in content.Metadata)
            dataset.SetMetadata(key, value);
        RasterBand band = dataset.Band(1);
        band.Describe(content.NoData, content.Unit);

        double[] strip = new double[Math.Min(StripRows, grid.Height) * grid.Width];
        for (int top = 0; top < grid.Height; top += StripRows)
        {
            Window window = new Window(top, 0, StripRows, grid.Width).Within(grid.Bounds);
            work.For(window.Height, row =>
            {
                Span<double> values = strip.AsSpan(row * grid.Width, grid.Width);
                CopyRow(content, window.Row + row, values);
            });
            band.Write(window, strip.AsSpan(), grid.Width);
            dataset.Flush();
            work.Progress.Advance(window.Height);
        }

        dataset.Complete();
    }

    private static void WriteFitted(string path, RasterContent content, string driver, RasterFit fit, Work work)
    {
        RasterContent fitted = fit.Fit(content);
        try
        {
            WriteAsCopy(path, fitted, driver, [], work);
        }
        catch (GdalException) when (driver == Drivers.NetCdf && fitted.Grid.Crs is not null)
        {
            // The driver refuses some parameters of projections that it knows. Any other failure comes again.
            WriteAsCopy(path, fitted.WithoutCrs(), driver, [], work);
        }

        fit.Verify(path, content.Grid.Crop(content.Window));
    }

    /// <summary>Some drivers can only copy a raster that exists, so a GeoTIFF is written first.</summary>
    private static void WriteAsCopy(string path, RasterContent content, string driver, string[] options, Work work)
    {
        string plain = path + ".tif";
        WriteGeoTiff(plain, content, work);

        // Newer netCDF libraries ask HDF5 about the file first, which prints a stack of errors if there is none.
        if (driver == Drivers.NetCdf)
            File.Create(path).Dispose();
        try
        {
            using var source = Dataset.OpenRaster(plain, ["GTiff"]);
            source.CopyTo(driver, path, options, work.Cancellation);
        }
        finally
        {
            // A CRS that a GeoTIFF cannot hold is written beside it.
            Disk.Remove(plain);
            Disk.Remove(plain + ".aux.xml");
        }
    }

    private static string[] Compression(Work work) =>
        ["COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER", Invariant($"NUM_THREADS={work.Threads}")];

    [MethodImpl(Compile.Hot)]
    private static void CopyRow(RasterContent content, int row, Span<double> values)
    {
        int first = content.Grid.Cell(content.Window.Row + row, content.Window.Column);
        for (int column = 0; column < values.Length; column++)
        {
            double value = content.ValueAt(first + column);
            values[column] = double.IsNaN(value) ? content.NoData : value;
        }
    }

    private static DrainageException NotGeoTiff(string target) => new(
        ErrorId.UnsupportedFormat,
        new(Problem.CogIsGeoTiff, $"Cannot write '{target}' as a cloud-optimised GeoTIFF."));

    /// <param name="Companions">The extensions of the files that may stand beside one of this format.</param>
    private sealed record Format(string Driver, string[] Companions);
}
