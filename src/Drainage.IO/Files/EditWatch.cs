namespace Drainage.IO.Files;

/// <summary>Notices another program's edits to a database while a copy of it is changed. They would be lost.</summary>
/// <param name="target">A file or a folder, which need not exist.</param>
internal sealed class EditWatch(string target)
{
    private readonly HashSet<(string Name, long Bytes, DateTime Written)> before = StateOf(target);

    public void RequireUnchanged()
    {
        if (before.SetEquals(StateOf(target)))
            return;
        throw new DrainageException(
            ErrorId.WriteFailed,
            $"Cannot write '{target}': another program changed it meanwhile. Try again once that program has "
            + "finished. Nothing was changed.");
    }

    /// <summary>ArcGIS makes and removes lock files even where it only reads.</summary>
    private static HashSet<(string, long, DateTime)> StateOf(string target)
    {
        string[] paths = Directory.Exists(target) ? Directory.GetFiles(target) : [SameFile.Resolve(target)];
        return
        [
            .. from path in paths
               let file = new FileInfo(path)
               where file.Exists && file.Extension != ".lock"
               select (file.Name, file.Length, file.LastWriteTimeUtc),
        ];
    }
}
