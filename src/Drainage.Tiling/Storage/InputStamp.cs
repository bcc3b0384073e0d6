using static System.IO.Path;

namespace Drainage.Tiling.Storage;

/// <summary>An input file as it was when the run began.</summary>
internal sealed record InputStamp(string Path, long Bytes, DateTime Written)
{
    private static readonly string[] AddedExtensions = [".aux.xml", ".msk"];
    private static readonly string[] OtherExtensions = [".prj", ".hdr", ".sgrd", ".tfw"];

    /// <summary>The file and those that share its name, such as a .prj; or all the files of a folder.</summary>
    public static IEnumerable<InputStamp> Of(string path) => Candidates(path).Where(File.Exists).Select(OfFile);

    public bool StillHolds() => File.Exists(Path) && OfFile(Path) with { Path = Path } == this;

    private static IEnumerable<string> Candidates(string path)
    {
        if (Directory.Exists(path))
            return Directory.GetFiles(path).Order(StringComparer.Ordinal);
        return
        [
            path,
            .. AddedExtensions.Select(extension => path + extension),
            .. OtherExtensions.Select(extension => ChangeExtension(path, extension)),
        ];
    }

    private static InputStamp OfFile(string path)
    {
        var file = new FileInfo(SameFile.Resolve(path));
        return new(file.FullName, file.Length, file.LastWriteTimeUtc);
    }
}
