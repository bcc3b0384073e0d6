using Drainage.IO.Features;
using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>Writes layers to the file format that the target's extension names.</summary>
internal sealed class VectorWriter
{
    private static readonly Dictionary<string, VectorWriter> Formats = new()
    {
        [".gpkg"] = new("GPKG") { HoldsLayers = true },
        [".shp"] = new("ESRI Shapefile", "ENCODING=UTF-8", "2GB_LIMIT=YES")
        {
            Companions = [".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".shp.xml"],
            Guard = WarnIfCut,
        },
        [".geojson"] = new("GeoJSON", "RFC7946=YES", "COORDINATE_PRECISION=9") { InWgs84 = true, Ending = "]\n}" },
        [".fgb"] = new("FlatGeobuf"),
        [".kml"] = new("KML") { InWgs84 = true, HoldsLayers = true, Ending = "</kml>" },
        [".csv"] = new("CSV", "GEOMETRY=AS_WKT", "CREATE_CSVT=YES", "WRITE_BOM=YES") { Companions = [".csvt", ".prj"], Guard = Defuse },
    };

    private readonly string driver;
    private readonly string[] options;

    private VectorWriter(string driver, params string[] options) => (this.driver, this.options) = (driver, options);

    private bool HoldsLayers { get; init; }

    private bool InWgs84 { get; init; }

    private string[] Companions { get; init; } = [];

    /// <summary>How a whole file ends, for drivers that do not report a failed write.</summary>
    private string Ending { get; init; } = "";

    private Func<string, Work, string>? Guard { get; init; }

    /// <summary>The files that these layers need. A one-layer format puts each after the first in <c>name.layer.ext</c>.</summary>
    public static string[] Files(string target, IEnumerable<string> layers) =>
        Formats.For(target).HoldsLayers ? [target] : [target, .. layers.Skip(1).Select(layer => Path.ChangeExtension(target, layer + Path.GetExtension(target)))];

    public static void Write(string target, VectorLayer[] layers, CoordinateSystem? crs, Work work)
    {
        VectorWriter format = Formats.For(target);
        if (format.InWgs84 && crs is null)
        {
            throw new DrainageException(
                ErrorId.CrsRequired, $"Cannot write '{target}': the format is in longitude and latitude, and the DEM has no CRS. Give Read-Dem -Crs, or export to .gpkg or .shp.");
        }

        work.Progress.Begin($"Writing {Path.GetFileName(target)}");
        string[] names = [.. layers.Select(layer => layer.Name)];
        IEnumerable<string> companions = Files(target, names).SelectMany(file => format.Companions.Select(extension => Path.ChangeExtension(file, extension)));
        StagedOutput.Write(target, companions, work, staged =>
        {
            if (format.driver == "GPKG")
                WriteGeoPackage(staged, target, layers, crs, work);
            else
                format.WriteFiles(Files(staged, names), layers, crs, work);
        });
    }

    /// <summary>A spreadsheet would run such text as a formula.</summary>
    private static string Defuse(string text, Work _) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;

    private static string WarnIfCut(string text, Work work)
    {
        if (System.Text.Encoding.UTF8.GetByteCount(text) > 254)
            work.Warn($"A Shapefile holds 254 bytes of text, so '{text[..30]}…' is cut short. A GeoPackage would keep it whole.");
        return text;
    }

    private static void WriteGeoPackage(string staged, string target, VectorLayer[] layers, CoordinateSystem? crs, Work work)
    {
        // The staged copy is thrown away on any failure, so SQLite need not guard it.
        using var scope = new GdalScope(("OGR_SQLITE_SYNCHRONOUS", "OFF"), ("OGR_SQLITE_JOURNAL", "MEMORY"));
        using Dataset package = CopyOfExisting(target, staged) ?? Dataset.CreateVector("GPKG", staged);
        var writer = new LayerWriter(package);
        writer.InTransaction(() =>
        {
            foreach (VectorLayer layer in layers)
            {
                writer.Delete(layer.Name);
                writer.Create(layer, crs, [], fixedWidths: false, work);
            }

            QgisStyles.Write(writer, layers, work);
        });
        package.Complete();
    }

    /// <summary>Replacing our layers must keep the user's others. Null if the target is no SQLite file at all.</summary>
    private static Dataset? CopyOfExisting(string target, string staged)
    {
        if (!File.Exists(target))
            return null;
        Span<byte> start = stackalloc byte[6];
        using (FileStream old = File.OpenRead(target))
            old.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (!start.SequenceEqual("SQLite"u8))
            return null;
        if (new FileInfo(target + "-wal") is { Exists: true, Length: > 0 })
            throw new IOException("another program has it open, with changes not yet merged");
        File.Copy(target, staged);
        return Dataset.OpenVector(staged, ["GPKG"], update: true);
    }

    private void WriteFiles(string[] files, VectorLayer[] layers, CoordinateSystem? crs, Work work)
    {
        for (int index = 0; index < files.Length; index++)
        {
            using var dataset = Dataset.CreateVector(driver, files[index]);
            foreach (VectorLayer layer in HoldsLayers ? layers : [layers[index]])
                new LayerWriter(dataset).Create(Guard is null ? layer : layer.WithText(text => Guard(text, work)), crs, options, fixedWidths: driver == "ESRI Shapefile", work);
            dataset.Complete();
            RequireEnding(files[index]);
        }
    }

    private void RequireEnding(string file)
    {
        using var reader = new StreamReader(file);
        reader.BaseStream.Seek(-Math.Min(reader.BaseStream.Length, 32), SeekOrigin.End);
        if (!reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd().EndsWith(Ending, StringComparison.Ordinal))
            throw new IOException("its end could not be written");
    }
}
