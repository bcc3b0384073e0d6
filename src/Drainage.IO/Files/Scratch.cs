namespace Drainage.IO.Files;

/// <summary>Holds unpacked and tidied copies of inputs. No folder is made until one is needed.</summary>
/// <param name="kept">A folder that stays after disposal, or null for a temporary one.</param>
internal sealed class Scratch(string? kept = null) : IDisposable
{
    private string? root;
    private int folders;

    public string NewFolder()
    {
        root ??= kept ?? Directory.CreateTempSubdirectory("drainage-").FullName;
        folders++;
        return Directory.CreateDirectory(Path.Join(root, Invariant($"{folders}"))).FullName;
    }

    public void Dispose()
    {
        if (kept is null && root is not null)
            Disk.Remove(root);
    }
}
