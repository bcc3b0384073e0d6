using Drainage.IO.Files;
using Drainage.IO.Gdal;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>Turns what a user points at into files that GDAL reads correctly, and describes them.</summary>
internal sealed class RasterOpener(ReadOptions options, Scratch scratch, Work work)
{
    /// <summary>The user's own files that were drawn on, which no export should replace unasked.</summary>
    public List<string> Sources { get; } = [];

    /// <summary>Every raster of these files, folders and archives, to be joined as one.</summary>
    public IEnumerable<RasterFile> OpenTiles(IEnumerable<string> paths) => paths.SelectMany(Expand).Distinct().SelectMany(path => Open(path, takeAll: true));

    /// <param name="takeAll">Whether an archive may hold several rasters.</param>
    public RasterFile[] Open(string path, bool takeAll) => Unreadable.Guard<RasterFile[]>(path, () =>
    {
        GdalLibrary.Load();
        work.Progress.Begin($"Reading {Path.GetFileName(path)}");
        Sources.Add(path);
        if (!Archive.Is(path) || Directory.Exists(path))
            return [OpenOne(path, path, null)];

        RequireContent(path, path);
        string folder = scratch.NewFolder();
        string[] rasters = Archive.Unpack(path, folder, options.Entry, work);
        return rasters.Length == 1 || takeAll ? Array.ConvertAll(rasters, raster => OpenOne(path, raster, folder))
            : throw new DrainageException(ErrorId.AmbiguousBand, $"'{path}' holds several rasters: {Archive.List(folder, rasters)}. Choose one with -Entry, or join them with -Mosaic.");
    });

    /// <summary>The rasters in a folder of tiles; any other path stands for itself.</summary>
    private static IEnumerable<string> Expand(string path) => !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path).Where(file => Archive.Is(file) || (Archive.HasRasterExtension(file) && !Containment.IsVrt(file))).Order(StringComparer.Ordinal).DefaultIfEmpty(path);

    /// <summary>Devices and pipes have no length either, and reading one could wait for ever.</summary>
    private static void RequireContent(string source, string path)
    {
        var file = new FileInfo(path);
        if (((file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo) ?? file).Length == 0)
            throw Unreadable.Because(source, "it is empty");
    }

    /// <summary>People point at a folder or a header as often as at the cells.</summary>
    private static string DataFile(string source, string path)
    {
        if (Directory.Exists(path))
        {
            return Directory.EnumerateFiles(path, "hdr.adf", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).FirstOrDefault()
                ?? throw Unreadable.Because(source, "it is a folder, and no ESRI binary grid", "Pipe its files in from Get-ChildItem, or join them with -Mosaic");
        }

        return Sidecars.DataOf(path) ?? path;
    }

    private RasterFile OpenOne(string source, string path, string? archive)
    {
        path = DataFile(source, path);
        RequireContent(source, path);
        bool isPlaced = true;
        if (path.EndsWith(".hgt", StringComparison.OrdinalIgnoreCase) && !IsSrtmTile(path))
            (path, isPlaced) = (WithHeader(source, path), false);
        else if (!Containment.IsVrt(path) && TextRaster.KindOf(path) is not TextKind.Other and var kind)
            path = new TextRaster(source, path, options, work).Tidy(kind, scratch.NewFolder());

        var containment = new Containment(source, archive);
        containment.Check(path);
        if (archive is null && Containment.IsVrt(path))
            Sources.AddRange(containment.Files.Where(file => file != path));
        return new RasterInspector(source, options, work).Inspect(path, isPlaced);
    }

    private static bool IsSrtmTile(string path)
    {
        try
        {
            Dataset.OpenRaster(path, ["SRTMHGT"]).Dispose();
            return true;
        }
        catch (GdalException)
        {
            return false;
        }
    }

    /// <summary>A square of big-endian heights whose size or name gives no position.</summary>
    private string WithHeader(string source, string path)
    {
        long bytes = new FileInfo(path).Length, side = (long)Math.Round(Math.Sqrt(bytes / 2.0));
        if (2 * side * side != bytes)
            throw Unreadable.Because(source, Invariant($"its {bytes} bytes are no square of 16-bit heights, so it is cut short or no .hgt file"));
        MemoryNeeds.Require(source, side, side, options.IsWhole ? MemoryNeeds.Routing : 0);
        string copy = Path.Join(scratch.NewFolder(), "square.bil");
        File.Copy(path, copy);
        File.WriteAllText(Path.ChangeExtension(copy, ".hdr"), Invariant($"BYTEORDER M\nNROWS {side}\nNCOLS {side}\nNBITS 16\nPIXELTYPE SIGNEDINT\nNODATA -32768\n"));
        return copy;
    }
}
