using System.Xml;
using System.Xml.Linq;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>
/// GDAL picks a driver by content, and opens a file's sidecars and a VRT's sources with any driver at all.
/// So before it does, each of those must prove to be a plain local raster.
/// </summary>
/// <param name="confine">For the contents of an archive: the folder that they may not point out of.</param>
internal sealed class Containment(string source, string? confine)
{
    /// <summary>Formats that hold their own data.</summary>
    public static readonly string[] PlainDrivers =
    [
        "GTiff", "SRTMHGT", "AAIGrid", "GRASSASCIIGrid", "AIG", "EHdr", "ENVI", "HFA", "USGSDEM", "DTED", "netCDF", "SAGA",
        "GSAG", "GSBG", "GS7BG", "GPKG", "PCRaster", "RST", "BT", "PNG", "JPEG",
    ];

    /// <summary>Parts of a VRT that read raw bytes, run code, or name files in other ways.</summary>
    private static readonly string[] Forbidden = ["VRTRawRasterBand", "PixelFunctionCode", "GeoLocTransformer", "RPCTransformer", "VerticalShiftGrids", "ProcessingSteps"];

    private const int DeepestVrt = 8;

    /// <summary>Every file that the raster draws on.</summary>
    public HashSet<string> Files { get; } = [];

    public static bool IsVrt(string path) => path.EndsWith(".vrt", StringComparison.OrdinalIgnoreCase);

    public void Check(string path, int depth = 0)
    {
        if (!Files.Add(path))
            return;
        foreach (string sidecar in ((string[])[".msk", ".MSK", ".ovr", ".OVR"]).Select(suffix => path + suffix).Where(File.Exists))
        {
            if (Dataset.Identify(sidecar) is not ("GTiff" or "HFA"))
                throw Refuse($"its sidecar '{Path.GetFileName(sidecar)}' is not a TIFF");
            Check(sidecar, depth + 1);
        }

        if (IsVrt(path))
            CheckSources(path, depth);
        else if (depth > 0 && !PlainDrivers.Contains(Dataset.Identify(path)))
            throw Refuse($"its source '{path}' is not a plain raster");

        using var dataset = Dataset.OpenRaster(path, IsVrt(path) ? ["VRT"] : PlainDrivers);
        if (dataset.Metadata("OVERVIEW_FILE", "OVERVIEWS") is { } overviews)
            throw Refuse($"it names '{overviews}' as its overviews");
        if (dataset.Driver == "HFA" && dataset.Files.FirstOrDefault(file => Path.GetDirectoryName(Path.GetFullPath(file)) != Path.GetDirectoryName(path)) is { } spill)
            throw Refuse($"it keeps its cells in '{spill}'");
    }

    private void CheckSources(string vrt, int depth)
    {
        using var reader = XmlReader.Create(File.OpenRead(vrt), new() { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit });
        foreach (XElement element in XDocument.Load(reader).Descendants())
        {
            // GDAL takes an attribute for an element of the same name, and ignores case.
            string[] words = [element.Name.LocalName, .. element.Attributes().Select(attribute => attribute.Value)];
            if (words.Intersect(Forbidden, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } forbidden)
                throw Refuse($"it uses {forbidden}");
            if (element.Attributes().Any(attribute => NamesSource(attribute.Name)) || element.Attribute("key")?.Value.ToUpperInvariant() == "ROOT_PATH")
                throw Refuse("it names a source in an unusual way");
            if (!NamesSource(element.Name))
                continue;

            bool relative = element.Attributes().FirstOrDefault(attribute => Is(attribute.Name, "relativeToVRT"))?.Value == "1";
            string file = Path.GetFullPath(element.Value, relative ? Path.GetDirectoryName(vrt)! : Environment.CurrentDirectory);
            if (element.Value.StartsWith(@"\\", StringComparison.Ordinal) && !vrt.StartsWith(Path.GetPathRoot(file)!, StringComparison.OrdinalIgnoreCase))
                throw Refuse($"its source '{element.Value}' is on another server");
            if (depth >= DeepestVrt || !Path.Exists(file) || (confine is not null && !file.StartsWith(confine + Path.DirectorySeparatorChar, StringComparison.Ordinal)))
                throw Refuse($"its source '{element.Value}' is not a file {(confine is null ? "on this machine" : "in the archive")}");
            Check(file, depth + 1);
        }

        static bool Is(XName name, string text) => name.LocalName.Equals(text, StringComparison.OrdinalIgnoreCase);

        static bool NamesSource(XName name) => Is(name, "SourceFilename") || Is(name, "SourceDataset");
    }

    private DrainageException Refuse(string reason) => Unreadable.Because(source, reason, "Only plain local rasters are read: if you trust it, convert it with gdal_translate");
}
