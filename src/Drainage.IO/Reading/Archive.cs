using System.IO.Enumeration;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>Finds the rasters in a zip, gzip or tar file, to be read as they would be outside it.</summary>
internal static class Archive
{
    private static readonly string[] RasterExtensions =
    [
        ".tif", ".tiff", ".hgt", ".asc", ".bil", ".flt", ".img", ".dem", ".dt0", ".dt1", ".dt2",
        ".nc", ".sdat", ".grd", ".xyz", ".vrt", ".gpkg", ".jp2",
    ];

    public static bool HasRasterExtension(string path) =>
        RasterExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static bool Is(string path) => EndsIn(path, ".zip", ".gz", ".tar", ".tgz");

    /// <summary>Gives the rasters inside, which all lie below <paramref name="folder"/>.</summary>
    /// <param name="entry">A wildcard for the rasters wanted.</param>
    public static string[] Unpack(string path, string folder, string? entry, Work work)
    {
        if (EndsIn(path, ".tar.gz", ".tgz"))
            Unpacking.GunzipAndUntar(path, folder, work);
        else if (EndsIn(path, ".tar"))
            Unpacking.Untar(path, path, folder, work);
        else if (EndsIn(path, ".zip"))
            Unpacking.Unzip(path, folder, work);
        else
            return [Unpacking.GunzipWithSidecars(path, folder, work)];

        string[] rasters = RastersIn(folder, preferMosaic: entry is null);
        if (rasters.Length == 0)
            throw Unreadable.Because(path, "it holds no raster", "Check the archive");

        // With one raster only, the wildcard may be meant for a variable in it.
        if (entry is null || rasters.Length == 1)
            return rasters;
        string[] chosen = Array.FindAll(rasters, file => Named(file, entry) || Matches(entry, Within(folder, file)));
        if (chosen.Length == 0)
            throw Unreadable.Because(path, $"none of {List(folder, rasters)} matches '{entry}'", Problem.NoSuchEntry);
        return chosen;
    }

    /// <summary>The first few of these unpacked files, for a message.</summary>
    public static string List(string folder, string[] files)
    {
        const int MostListed = 8;
        string list = string.Join(", ", files.Take(MostListed).Select(file => Within(folder, file)));
        return files.Length > MostListed ? $"{list}, …" : list;
    }

    public static string[] FilesIn(string folder) =>
        [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];

    private static bool EndsIn(string path, params string[] endings) =>
        endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <param name="preferMosaic">Whether a lone VRT stands for the rasters beside it.</param>
    private static string[] RastersIn(string folder, bool preferMosaic)
    {
        string[] files = FilesIn(folder);
        string[] rasters = Array.FindAll(files, file => HasRasterExtension(file) || Named(file, "hdr.adf"));
        if (rasters.Length == 0)
            return Array.FindAll(files, file => TextRaster.KindOf(file) is TextKind.Grid or TextKind.Points);
        string[] mosaics = Array.FindAll(rasters, file => Named(file, "*.vrt"));
        return preferMosaic && mosaics.Length == 1 ? mosaics : rasters;
    }

    private static string Within(string folder, string file) => Path.GetRelativePath(folder, file).Replace('\\', '/');

    private static bool Named(string file, string pattern) => Matches(pattern, Path.GetFileName(file));

    private static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);
}
