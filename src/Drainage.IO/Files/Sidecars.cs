namespace Drainage.IO.Files;

/// <summary>The files that stand beside a data file and describe it.</summary>
internal static class Sidecars
{
    private static readonly string[] Endings =
        [".xml", ".ovr", ".msk", ".prj", ".tfw", ".j2w", ".wld", ".stx", ".rrd", ".ige", ".mgrd"];

    private static readonly string[] VectorEndings =
        [".xml", ".prj", ".shx", ".dbf", ".cpg", ".qix", ".sbn", ".sbx", ".csvt", ".mid", ".dat", ".map", ".id"];

    /// <summary>The path with each of these extensions in place of its own, whether or not such files exist.</summary>
    public static IEnumerable<string> Of(string path, params string[] extensions) =>
        extensions.Select(extension => Path.ChangeExtension(path, extension));

    /// <summary>Those of <see cref="Of"/> that exist, with the extension in small letters or in capitals.</summary>
    public static IEnumerable<string> Existing(string path, params string[] extensions) =>
        Of(path, [.. extensions, .. extensions.Select(extension => extension.ToUpperInvariant())]).Where(File.Exists);

    /// <summary>The file whose cells a header describes; null for any other file.</summary>
    public static string? DataOf(string header)
    {
        string[] extensions = Path.GetExtension(header).ToLowerInvariant() switch
        {
            ".sgrd" => [".sdat"],
            ".hdr" => [".flt", ".bil"],
            _ => [],
        };
        return Existing(header, extensions).FirstOrDefault();
    }

    /// <summary>Whether a listing of a folder loses nothing without this file.</summary>
    /// <param name="taken">The files of the listing so far. A header sorts after its data.</param>
    public static bool AddsNothing(string path, IReadOnlySet<string> taken)
    {
        if (Endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            return true;
        return DataOf(path) is { } data && taken.Contains(data);
    }

    /// <summary>The same for vector files. The water and the branches of rivers.shp are read with it.</summary>
    public static bool AddsNoNetwork(string path, IReadOnlySet<string> taken)
    {
        if (VectorEndings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            return true;
        string extension = Path.GetExtension(path), water = $".water{extension}";

        // Branches sort before their streams, which are therefore not taken yet.
        string branches = $".branches{extension}";
        if (path.EndsWith(branches, StringComparison.Ordinal))
            return File.Exists(path[..^branches.Length] + extension);
        return path.EndsWith(water, StringComparison.Ordinal) && taken.Contains(path[..^water.Length] + extension);
    }
}
