using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;
using Drainage.IO.Files;

namespace Drainage.IO.Reading;

/// <summary>Unpacks zip, gzip and tar files, and refuses what is damaged or points out of its folder.</summary>
internal static class Unpacking
{
    private const int MostEntries = 100_000;

    /// <summary>An archive may not unpack to more than the machine's memory, or than the free disk space.</summary>
    private static long Room(string folder) =>
        Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, Disk.FreeSpace(folder));

    public static void Unzip(string path, string folder, Work work)
    {
        using FileStream packed = Disk.OpenToRead(path);
        using var archive = new ZipArchive(packed);
        long room = Room(folder);
        if (archive.Entries.Count > MostEntries || archive.Entries.Sum(entry => (double)entry.Length) > room)
            throw TooLarge(path, room);
        foreach (ZipArchiveEntry entry in archive.Entries)
            Extract(path, entry, folder, work);
    }

    private static void Extract(string path, ZipArchiveEntry entry, string folder, Work work)
    {
        if (TargetOf(path, entry.FullName, folder) is not { } target)
            return;
        if (entry.IsEncrypted)
            throw RefusedEntry(path, entry.FullName, "needs a password");

        using Stream content = entry.Open();
        Copied copied = Copy(content, target, entry.Length, work);
        if (copied.Length != entry.Length || copied.Checksum != entry.Crc32)
            throw new InvalidDataException($"its entry '{entry.FullName}' fails its checksum");
    }

    /// <summary>Where an entry is unpacked to; null for a folder, and for what macOS adds of its own.</summary>
    private static string? TargetOf(string path, string entry, string folder)
    {
        string[] parts = entry.Split('/', '\\');
        bool isFolder = parts[^1].Length == 0;
        if (isFolder || parts.Contains("__MACOSX") || parts[^1].StartsWith("._", StringComparison.Ordinal))
            return null;

        string target = Path.GetFullPath(Path.Join(folder, Path.Join(parts).Replace('\0', '_')));
        if (!target.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            throw RefusedEntry(path, entry, "points outside the archive");
        return target;
    }

    /// <summary>Decompresses first, so that the size and checksum are verified before any entry is extracted.</summary>
    public static void GunzipAndUntar(string path, string folder, Work work)
    {
        string tar = folder + ".tar";
        try
        {
            Gunzip(path, tar, Room(folder), work);
            Untar(path, tar, folder, work);
        }
        finally
        {
            Disk.Remove(tar);
        }
    }

    public static void Untar(string path, string tar, string folder, Work work)
    {
        long room = Room(folder);
        double bytes = 0;
        foreach (var (index, entry) in Tar.Entries(tar).Index())
        {
            work.ThrowIfStopped();
            bytes += entry.Length;
            if (index >= MostEntries || bytes > room)
                throw TooLarge(path, room);
            Extract(path, entry, folder, work);
        }
    }

    /// <summary>Links are never created. A link to a raster is refused, since skipping it would leave a hole.</summary>
    private static void Extract(string path, TarEntry entry, string folder, Work work)
    {
        bool isFile = entry.EntryType
            is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile;
        if (!isFile && entry.EntryType != TarEntryType.Directory && Archive.HasRasterExtension(entry.Name))
            throw RefusedEntry(path, entry.Name, "is a link or a device, not a file");
        if (!isFile || TargetOf(path, entry.Name, folder) is not { } target)
            return;

        Copied copied = Copy(entry.DataStream ?? Stream.Null, target, entry.Length, work);
        if (copied.Length != entry.Length)
            throw new InvalidDataException($"its entry '{entry.Name}' is cut short");
    }

    public static string GunzipWithSidecars(string path, string folder, Work work)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string target = Path.Join(folder, name.Length > 0 ? name : "content");
        Gunzip(path, target, Room(folder), work);

        string withoutGz = path[..^".gz".Length];
        foreach (string sidecar in Sidecars.Of(withoutGz, ".prj", ".hdr", ".tfw").Where(File.Exists))
            Disk.Copy(sidecar, Path.Join(folder, Path.GetFileName(sidecar)));
        return target;
    }

    private static void Gunzip(string path, string target, long room, Work work)
    {
        using FileStream packed = Disk.OpenToRead(path);
        using var content = new GZipStream(packed, CompressionMode.Decompress);
        Copied copied = Copy(content, target, room, work);
        if (copied.Length > room)
            throw TooLarge(path, room);

        // The stream checks each member that it finishes, but ends in silence on one that is cut short.
        packed.Seek(-Math.Min(packed.Length, sizeof(uint)), SeekOrigin.End);
        uint statedLength = new BinaryReader(packed).ReadUInt32();
        if (statedLength > copied.Length)
            throw new InvalidDataException("it is cut short");
    }

    /// <summary>Stops as soon as more than <paramref name="most"/> bytes are copied.</summary>
    private static Copied Copy(Stream content, string target, long most, Work work)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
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

    private static DrainageException RefusedEntry(string path, string entry, string fault) =>
        Unreadable.Because(path, $"its entry '{entry}' {fault}", "Unpack it yourself, if you trust it");

    private static DrainageException TooLarge(string path, long room) => new(
        ErrorId.RasterTooLarge,
        new(
            Problem.ArchiveTooLarge,
            Invariant($"'{path}' unpacks to over {room / 1e9:F1} GB, ")
            + "more than this machine's memory or temporary folder holds."));

    private readonly record struct Copied(long Length, uint Checksum);
}
