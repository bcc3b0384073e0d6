using System.IO.Compression;
using System.IO.Enumeration;
using System.IO.Hashing;
using Drainage.IO.Files;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>Unpacks .zip and .gz files, so that what they hold is read exactly as it would be outside them.</summary>
internal static class Archive
{
    private const int MostEntries = 100_000;

    private static readonly string[] RasterExtensions =
    [
        ".tif", ".tiff", ".hgt", ".asc", ".bil", ".flt", ".img", ".dem", ".dt0", ".dt1", ".dt2",
        ".nc", ".sdat", ".grd", ".xyz", ".vrt", ".gpkg",
    ];

    public static bool HasRasterExtension(string path) =>
        RasterExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static bool Is(string path) => Path.GetExtension(path).ToLowerInvariant() is ".zip" or ".gz";

    /// <summary>Gives the rasters inside, which all lie below <paramref name="folder"/>.</summary>
    /// <param name="entry">A wildcard for the rasters wanted.</param>
    public static string[] Unpack(string path, string folder, string? entry, Work work)
    {
        if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            return [Gunzip(path, folder, work)];

        Unzip(path, folder, work);
        string[] rasters = RastersIn(folder, preferMosaic: entry is null);
        if (rasters.Length == 0)
            throw NothingToRead(path, "it holds no raster");

        // With one raster only, the wildcard may be meant for a variable in it.
        if (entry is null || rasters.Length == 1)
            return rasters;
        string[] chosen = Array.FindAll(rasters, file => Named(file, entry) || Matches(entry, Within(folder, file)));
        if (chosen.Length == 0)
            throw NothingToRead(path, $"none of {List(folder, rasters)} matches '{entry}'");
        return chosen;
    }

    /// <summary>The first few of these unpacked files, for a message.</summary>
    public static string List(string folder, string[] files)
    {
        const int MostListed = 8;
        string list = string.Join(", ", files.Take(MostListed).Select(file => Within(folder, file)));
        return files.Length > MostListed ? $"{list}, …" : list;
    }

    /// <param name="preferMosaic">Whether a lone VRT stands for the rasters beside it.</param>
    private static string[] RastersIn(string folder, bool preferMosaic)
    {
        string[] files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
        Array.Sort(files, StringComparer.Ordinal);
        string[] rasters = Array.FindAll(files, file => HasRasterExtension(file) || Named(file, "hdr.adf"));
        if (rasters.Length == 0)
            return Array.FindAll(files, file => TextRaster.KindOf(file) is TextKind.Grid or TextKind.Points);
        string[] mosaics = Array.FindAll(rasters, file => Named(file, "*.vrt"));
        return preferMosaic && mosaics.Length == 1 ? mosaics : rasters;
    }

    private static string Within(string folder, string file) => Path.GetRelativePath(folder, file).Replace('\\', '/');

    private static bool Named(string file, string pattern) => Matches(pattern, Path.GetFileName(file));

    private static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);

    /// <summary>An archive may not unpack to more than the machine's memory, or the room for it.</summary>
    private static long Room(string folder) =>
        Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, new DriveInfo(folder).AvailableFreeSpace);

    private static void Unzip(string path, string folder, Work work)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        long room = Room(folder);
        if (archive.Entries.Count > MostEntries || archive.Entries.Sum(entry => (double)entry.Length) > room)
            throw TooLarge(path, room);
        foreach (ZipArchiveEntry entry in archive.Entries)
            Extract(path, entry, folder, work);
    }

    private static void Extract(string path, ZipArchiveEntry entry, string folder, Work work)
    {
        string[] parts = entry.FullName.Split('/', '\\');
        bool isFolder = parts[^1].Length == 0;
        if (isFolder || parts.Contains("__MACOSX"))
            return;

        string target = Path.GetFullPath(Path.Join(folder, Path.Join(parts).Replace('\0', '_')));
        if (entry.IsEncrypted)
            throw RefusedEntry(path, entry, "needs a password");
        if (!target.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            throw RefusedEntry(path, entry, "points outside the archive");

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        using Stream content = entry.Open();
        Copied copied = Copy(content, target, entry.Length, work);
        if (copied.Length != entry.Length || copied.Checksum != entry.Crc32)
            throw new InvalidDataException($"its entry '{entry.FullName}' fails its checksum");
    }

    private static string Gunzip(string path, string folder, Work work)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string target = Path.Join(folder, name.Length > 0 ? name : "content");
        using FileStream packed = File.OpenRead(path);
        using var content = new GZipStream(packed, CompressionMode.Decompress);
        long room = Room(folder);
        Copied copied = Copy(content, target, room, work);
        if (copied.Length > room)
            throw TooLarge(path, room);

        // The stream checks each member that it finishes, but ends in silence on one that is cut short.
        packed.Seek(-Math.Min(packed.Length, sizeof(uint)), SeekOrigin.End);
        uint statedLength = new BinaryReader(packed).ReadUInt32();
        if (statedLength > copied.Length)
            throw new InvalidDataException("it is cut short");

        string withoutGz = path[..^".gz".Length];
        foreach (string sidecar in Sidecars.Of(withoutGz, ".prj", ".hdr", ".tfw").Where(File.Exists))
            File.Copy(sidecar, Path.Join(folder, Path.GetFileName(sidecar)), overwrite: true);
        return target;
    }

    /// <summary>Stops once past <paramref name="most"/> bytes.</summary>
    private static Copied Copy(Stream content, string target, long most, Work work)
    {
        using FileStream file = File.Create(target);
        var checksum = new Crc32();
        byte[] buffer = new byte[1 << 16];
        while (file.Position <= most)
        {
            int count = content.Read(buffer);
            if (count == 0)
                break;
            file.Write(buffer, 0, count);
            checksum.Append(buffer.AsSpan(0, count));
            work.ThrowIfStopped();
        }

        return new(file.Position, checksum.GetCurrentHashAsUInt32());
    }

    private static DrainageException NothingToRead(string path, string reason) =>
        Unreadable.Because(path, reason, "Check the archive and -Entry");

    private static DrainageException RefusedEntry(string path, ZipArchiveEntry entry, string fault) =>
        Unreadable.Because(path, $"its entry '{entry.FullName}' {fault}", "Unpack it yourself, if you trust it");

    private static DrainageException TooLarge(string path, long room) => new(
        ErrorId.RasterTooLarge,
        Invariant($"'{path}' unpacks to over {room / 1e9:F1} GB, ")
        + "more than this machine's memory or temporary folder holds. "
        + "Unpack it yourself, and use Invoke-TiledDrainage.");

    private readonly record struct Copied(long Length, uint Checksum);
}
