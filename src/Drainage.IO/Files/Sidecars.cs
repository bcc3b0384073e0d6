namespace Drainage.IO.Files;

/// <summary>The files that stand beside a raster and describe it.</summary>
internal static class Sidecars
{
    private static readonly string[] Endings = [".aux.xml", ".ovr", ".msk", ".prj", ".tfw", ".stx", ".rrd", ".ige", ".mgrd"];

    /// <summary>The file whose cells a header describes; null for any other file.</summary>
    public static string? DataOf(string header)
    {
        string[] data = Path.GetExtension(header).ToLowerInvariant() switch
        {
            ".sgrd" => [".sdat"],
            ".hdr" => [".flt", ".bil"],
            _ => [],
        };
        return data.Select(extension => Path.ChangeExtension(header, extension)).FirstOrDefault(File.Exists);
    }

    /// <summary>Whether a listing of a folder loses nothing without this file.</summary>
    /// <param name="taken">The files of the listing so far. A header sorts after its data.</param>
    public static bool AddsNothing(string path, IReadOnlySet<string> taken) =>
        Endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) || (DataOf(path) is { } data && taken.Contains(data));
}
