namespace Drainage.IO.Files;

/// <summary>The logs that SQLite keeps beside a database, and applies to whatever file has that name.</summary>
internal static class SqliteLogs
{
    /// <summary>A log that holds nothing is empty, or has this many zeros for a header.</summary>
    private const int HeaderBytes = 28;

    /// <summary>Gives the paths of a database's logs, whether or not they exist.</summary>
    public static string[] Of(string database) => [database + "-wal", database + "-shm", database + "-journal"];

    /// <summary>Refuses a database that is incomplete without its log. A log without a database is ignored.</summary>
    public static void RequireMerged(string database)
    {
        if (!File.Exists(database))
            return;
        string real = SameFile.Resolve(database);
        string[] logs = [real + "-wal", real + "-journal"];
        if (Array.Find(logs, HoldsChanges) is { } log)
            throw Unmerged(database, log);
    }

    private static bool HoldsChanges(string log)
    {
        if (!File.Exists(log))
            return false;
        Span<byte> header = stackalloc byte[HeaderBytes];
        using var file = new FileStream(log, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        int read = file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return header[..read].ContainsAnyExcept((byte)0);
    }

    private static DrainageException Unmerged(string database, string log) => new(
        ErrorId.WriteFailed,
        $"Cannot write '{database}': another program has it open, with changes not yet merged from '{log}'. "
        + "Close it there; if that program has died, open the file in it and close it again. Nothing was changed.");
}
