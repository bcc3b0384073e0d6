namespace Drainage.IO.Files;

/// <summary>
/// Writes files in a hidden folder beside their target and renames them only once all are whole, so a
/// failure, Ctrl+C or a kill leaves the old ones as they were.
/// </summary>
internal static class StagedOutput
{
    private const string Suffix = ".partial";
    private const string LockName = "lock";
    private const int TagLength = 8;

    /// <param name="companions">Files of the old output that must not outlive it, such as an index or a .prj.</param>
    /// <param name="write">Writes to the path that it is given, and perhaps to others in the same folder.</param>
    public static void Write(string target, IEnumerable<string> companions, Work work, Action<string> write)
    {
        string folder = Path.GetDirectoryName(target)!;
        string name = Path.GetFileName(target);
        if (!Directory.Exists(folder))
            throw NoFolder(target);

        string stage = Path.Join(folder, StageName(name, NewTag()));
        try
        {
            string fresh = Directory.CreateDirectory(Path.Join(stage, "new")).FullName;
            using (FileStream held = Hold(stage, FileMode.CreateNew))
            {
                write(Path.Join(fresh, name));
                foreach (string file in Directory.GetFiles(fresh, "*", SearchOption.AllDirectories))
                    ForceToDisk(file);

                // Some drivers ignore a failed write when the disk fills. If the disk is full, this write fails too.
                RandomAccess.Write(held.SafeFileHandle, new byte[1 << 16], 0);
                work.ThrowIfStopped();
                List<string> shared = SharedSidecars.Keep(fresh, target);
                if (Directory.Exists(Path.Join(fresh, name)))
                    SwapFolder(Path.Join(fresh, name), target);
                else
                    Swap(fresh, Path.Join(stage, "old"), target, companions.Except(shared, SameFile.Comparer));
            }

            RemoveAbandoned(folder, name);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The user knows the target's folder, not the hidden one.
            string reason = error.Message.Replace(Path.Join(stage, "new"), folder, StringComparison.Ordinal);
            throw WriteFailed(target, reason.TrimEnd('.'), error);
        }
        finally
        {
            TryDelete(stage);
        }
    }

    public static void ForceToDisk(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.ReadWrite);
        stream.Flush(flushToDisk: true);
    }

    /// <summary>Takes from the name only what is short enough for any file system, and free of wildcards.</summary>
    public static string PlainName(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit).Take(40));

    private static string StageName(string name, string tag) => $".{PlainName(name)}.{tag}{Suffix}";

    private static FileStream Hold(string stage, FileMode mode) =>
        new(Path.Join(stage, LockName), mode, FileAccess.ReadWrite, FileShare.None);

    /// <summary>
    /// One file replaces another in a single rename. A set cannot, so the target goes first and comes back
    /// last: it is never seen with the wrong companions. A failure undoes every move.
    /// </summary>
    private static void Swap(string fresh, string aside, string target, IEnumerable<string> companions)
    {
        string folder = Path.GetDirectoryName(target)!;
        IEnumerable<string> written = Directory.GetFiles(fresh).Select(file => Within(folder, file));
        string[] others = [.. written.Where(file => file != target)];
        string[] old = [.. others.Concat(companions).Distinct().Where(File.Exists)];
        if (others.Length > 0 && File.Exists(target))
            old = [target, .. old];

        Directory.CreateDirectory(aside);
        var done = new Stack<(string From, string To)>();
        try
        {
            foreach (string file in old.Where(File.Exists))
                Move(file, Within(aside, file));
            foreach (string file in others.Append(target))
                Move(Within(fresh, file), file);
        }
        catch
        {
            foreach (var (from, to) in done)
                Disk.Rename(to, from);
            throw;
        }

        void Move(string from, string to)
        {
            Disk.Rename(from, to);
            done.Push((from, to));
        }
    }

    /// <summary>
    /// No rename replaces a folder. The old one waits in plain sight, and not in the hidden folder that a later export
    /// clears away, so that a kill between the two renames loses nothing.
    /// </summary>
    private static void SwapFolder(string fresh, string target)
    {
        if (!Directory.Exists(target))
        {
            Disk.Rename(fresh, target);
            return;
        }

        string aside = Path.ChangeExtension(target, $"replaced-{NewTag()}{Path.GetExtension(target)}");
        Disk.Rename(target, aside);
        try
        {
            Disk.Rename(fresh, target);
        }
        catch
        {
            Disk.Rename(aside, target);
            throw;
        }

        TryDelete(aside);
    }

    private static string NewTag() => Guid.NewGuid().ToString("N")[..TagLength];

    private static string Within(string folder, string file) => Path.Join(folder, Path.GetFileName(file));

    /// <summary>Clears away what a killed export to the same name left. A running one still holds its lock.</summary>
    private static void RemoveAbandoned(string folder, string name)
    {
        foreach (string stage in Directory.GetDirectories(folder, StageName(name, tag: new('?', TagLength))))
        {
            try
            {
                Hold(stage, FileMode.Open).Dispose();
                TryDelete(stage);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The folder is in use, or belongs to another user.
            }
        }
    }

    private static void TryDelete(string stage)
    {
        try
        {
            Disk.Remove(stage);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The folder was never made or is already gone, which should not hide the outcome of the export.
        }
    }

    private static DrainageException NoFolder(string target) =>
        new(ErrorId.WriteFailed, new(Problem.NoFolder, $"Cannot write '{target}': its folder does not exist."));

    private static DrainageException WriteFailed(string target, string reason, Exception cause) => new(
        ErrorId.WriteFailed,
        $"Cannot write '{target}': {reason}. Check that the disk has room, that you may write to the folder "
        + "and that no program holds the file. Any earlier file is unchanged.",
        cause);
}
