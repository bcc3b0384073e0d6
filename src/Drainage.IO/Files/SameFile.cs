using System.Runtime.InteropServices;

namespace Drainage.IO.Files;

/// <summary>Tells whether two paths are one file or folder, whatever links and letter case they are spelt in.</summary>
internal static partial class SameFile
{
    /// <summary>More links than this on the way to a file are taken for a loop, as Linux takes them.</summary>
    private const int MostLinks = 40;

    private static readonly StringComparer Spelling =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Compares paths in a set. A hard link under another name counts as a separate member.</summary>
    public static IEqualityComparer<string> Comparer { get; } = EqualityComparer<string>.Create(
        (a, b) => RealName(a!) == RealName(b!) && Are(a!, b!),
        path => RealName(path).GetHashCode(StringComparison.Ordinal));

    /// <summary>Whether both paths lead to one file or folder. Neither has to exist.</summary>
    public static bool Are(string a, string b)
    {
        if (NumberOf(a) is { } first && NumberOf(b) is { } second)
            return first == second;
        return Spelling.Equals(Resolve(a), Resolve(b));
    }

    /// <summary>Whether removing <paramref name="place"/>, with all that it holds, would take the path away.</summary>
    public static bool IsAtOrUnder(string path, string place) =>
        Ancestry(path).Concat(Ancestry(Resolve(path))).Any(step => Are(step, place));

    /// <summary>The full path with no symbolic link in any part of it.</summary>
    public static string Resolve(string path)
    {
        int linksLeft = MostLinks;
        return Follow(Path.GetFullPath(path), ref linksLeft);
    }

    private static string Follow(string path, ref int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;

        // The folder comes first, since ".." in a link leads up from where the link really is.
        string folder = Follow(parent, ref linksLeft);
        string entry = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        if (linksLeft == 0 || new FileInfo(entry).LinkTarget is not { } link)
            return entry;
        linksLeft--;
        return Follow(Path.Combine(folder, link), ref linksLeft);
    }

    private static IEnumerable<string> Ancestry(string path)
    {
        for (string? step = path; step is not null; step = Path.GetDirectoryName(step))
            yield return step;
    }

    private static string RealName(string path) => Path.GetFileName(Resolve(path)).ToUpperInvariant();

    /// <summary>
    /// Gives a file's identity, which is the same through hard links, mounts and any letter case. It is null if the
    /// system has none.
    /// </summary>
    private static FileNumber? NumberOf(string path)
    {
        if (OperatingSystem.IsWindows() || !Environment.Is64BitProcess)
            return null;
        try
        {
            // On 64-bit Linux and macOS, a file's status begins with two words that hold its device and inode.
            Span<long> status = stackalloc long[64];
            bool isKnown = Stat(path, status) == 0 && status[1] != 0;
            return isKnown ? new(status[0], status[1]) : null;
        }
        catch (EntryPointNotFoundException)
        {
            // Before version 2.33, glibc had it under another name.
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, Span<long> status);

    private readonly record struct FileNumber(long Device, long Inode);
}
