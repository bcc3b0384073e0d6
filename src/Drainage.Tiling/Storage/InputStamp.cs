namespace Drainage.Tiling.Storage;

/// <summary>An input file as it was when the run began.</summary>
internal sealed record InputStamp(string Path, long Bytes, DateTime Written)
{
    /// <summary>The file and those that share its name, such as a .prj; or all the files of a folder.</summary>
    public static IEnumerable<InputStamp> Of(string path)
    {
        IEnumerable<string> files = Directory.Exists(path) ? Directory.GetFiles(path).Order(StringComparer.Ordinal)
            : [path, path + ".aux.xml", path + ".msk", .. ((string[])[".prj", ".hdr", ".sgrd", ".tfw"]).Select(extension => System.IO.Path.ChangeExtension(path, extension))];
        return files.Where(File.Exists).Select(file => (FileInfo)(File.ResolveLinkTarget(file, returnFinalTarget: true) ?? new FileInfo(file)))
            .Select(file => new InputStamp(file.FullName, file.Length, file.LastWriteTimeUtc));
    }
}
