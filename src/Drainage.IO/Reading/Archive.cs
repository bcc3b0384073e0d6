using System.IO.Compression;
using System.IO.Enumeration;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>Unpacks .zip and .gz files, so that what they hold is read exactly as it would be outside them.</summary>
internal static class Archive
{
    private const int MostEntries = 100_000;

    private static readonly string[] RasterExtensions =
        [".tif", ".tiff", ".hgt", ".asc", ".bil", ".flt", ".img", ".dem", ".dt0", ".dt1", ".dt2", ".nc", ".sdat", ".grd", ".xyz", ".vrt", ".gpkg"];

    public static bool HasRasterExtension(string path) => RasterExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static bool Is(string path) => Path.GetExtension(path).ToLowerInvariant() is ".zip" or ".gz";

    /// <summary>Gives the rasters inside, which all lie below <paramref name="folder"/>.</summary>
    public static string[] Unpack(string path, string folder, string? entry, Work work)
    {
        if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            return [Gunzip(path, folder, work)];

        Unzip(path, folder, work);
        string[] files = [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
        string[] rasters = Array.FindAll(files, file => HasRasterExtension(file) || Named(file, "hdr.adf"));
        if (rasters.Length == 0)
            rasters = Array.FindAll(files, file => TextRaster.KindOf(file) is TextKind.Grid or TextKind.Points);
        else if (entry is null && Array.FindAll(rasters, file => Named(file, "*.vrt")) is [var mosaic])
            rasters = [mosaic];

        string[] chosen = Array.FindAll(rasters, file => entry is null || Named(file, entry) || FileSystemName.MatchesSimpleExpression(entry, Within(folder, file)));
        return chosen.Length > 0 ? chosen : rasters.Length == 1 ? rasters : throw Unreadable.Because(
            path, rasters.Length == 0 ? "it holds no raster" : $"none of {List(folder, rasters)} matches '{entry}'", "Check the archive and -Entry");
    }

    public static string List(string folder, string[] files) => string.Join(", ", files.Take(8).Select(file => Within(folder, file))) + (files.Length > 8 ? ", …" : "");

    private static string Within(string folder, string file) => Path.GetRelativePath(folder, file).Replace('\\', '/');

    private static bool Named(string file, string pattern) => FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(file));

    /// <summary>An archive may not unpack to more than the machine's memory, or the room for it.</summary>
    private static long Room(string folder) => Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, new DriveInfo(folder).AvailableFreeSpace);

    private static DrainageException TooLarge(string path, long room) => new(ErrorId.RasterTooLarge, Invariant(
        $"'{path}' unpacks to over {room / 1e9:F1} GB, more than this machine's memory or temporary folder holds. Unpack it yourself, and use Invoke-TiledDrainage."));

    private static void Unzip(string path, string folder, Work work)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        long room = Room(folder);
        if (archive.Entries.Count > MostEntries || archive.Entries.Sum(entry => (double)entry.Length) > room)
            throw TooLarge(path, room);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            string[] parts = entry.FullName.Split('/', '\\');
            if (parts[^1].Length == 0 || parts.Contains("__MACOSX"))
                continue;
            string target = Path.GetFullPath(Path.Join(folder, Path.Join(parts).Replace('\0', '_')));
            if (!target.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal) || entry.IsEncrypted)
                throw Unreadable.Because(path, $"its entry '{entry.FullName}' {(entry.IsEncrypted ? "needs a password" : "points outside the archive")}", "Unpack it yourself, if you trust it");
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using Stream content = entry.Open();
            if (Copy(content, target, entry.Length, work) != (entry.Length, entry.Crc32))
                throw new InvalidDataException($"its entry '{entry.FullName}' fails its checksum");
        }
    }

    private static string Gunzip(string path, string folder, Work work)
    {
        string target = Path.Join(folder, Path.GetFileNameWithoutExtension(path) is { Length: > 0 } name ? name : "content");
        using FileStream packed = File.OpenRead(path);
        using var content = new GZipStream(packed, CompressionMode.Decompress);
        long room = Room(folder), length = Copy(content, target, room, work).Length;
        if (length > room)
            throw TooLarge(path, room);

        // The stream checks each member that it finishes, but ends in silence on one that is cut short.
        packed.Seek(-Math.Min(packed.Length, sizeof(uint)), SeekOrigin.End);
        if (new BinaryReader(packed).ReadUInt32() > length)
            throw new InvalidDataException("it is cut short");
        foreach (string sidecar in ((string[])[".prj", ".hdr", ".tfw"]).Select(extension => Path.ChangeExtension(path[..^3], extension)).Where(File.Exists))
            File.Copy(sidecar, Path.Join(folder, Path.GetFileName(sidecar)), overwrite: true);
        return target;
    }

    /// <summary>Stops once past <paramref name="most"/> bytes.</summary>
    private static (long Length, uint Checksum) Copy(Stream content, string target, long most, Work work)
    {
        using FileStream file = File.Create(target);
        var checksum = new System.IO.Hashing.Crc32();
        byte[] buffer = new byte[1 << 16];
        for (int count; file.Position <= most && (count = content.Read(buffer)) > 0; work.ThrowIfStopped())
        {
            file.Write(buffer, 0, count);
            checksum.Append(buffer.AsSpan(0, count));
        }

        return (file.Position, checksum.GetCurrentHashAsUInt32());
    }
}
