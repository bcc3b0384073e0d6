using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Drainage.IO.Gdal;

/// <summary>Lists where GDAL may be, in the order to try. The machine is a parameter so that any can be tested.</summary>
/// <param name="Root">The top of the file system.</param>
internal sealed partial record GdalSearch(OSPlatform System, string Runtime, string ModuleFolder, string Root, Func<string, string?> Variable)
{
    public static GdalSearch OnThisMachine => new(
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux,
        RuntimeInformation.RuntimeIdentifier,
        Path.GetDirectoryName(typeof(GdalSearch).Assembly.Location)!,
        OperatingSystem.IsWindows() ? Path.GetPathRoot(Environment.SystemDirectory)! : "/",
        Environment.GetEnvironmentVariable);

    /// <summary>Each place, described for the user, with what it holds.</summary>
    public IEnumerable<(string Place, IEnumerable<GdalInstall> Installs)> Places()
    {
        if (Variable("DRAINAGE_GDAL") is { Length: > 0 } chosen)
        {
            yield return ($"DRAINAGE_GDAL ({chosen})", File.Exists(chosen) ? [WithData(chosen)] : In(chosen, Path.Join(chosen, "bin"), Path.Join(chosen, "lib")));
        }

        yield return Folder(Path.Join(ModuleFolder, "runtimes", Runtime, "native"));
        if (Variable("CONDA_PREFIX") is { Length: > 0 } conda)
            yield return Folder(System == OSPlatform.Windows ? Path.Join(conda, "Library", "bin") : Path.Join(conda, "lib"));

        if (System == OSPlatform.Linux)
        {
            // The number is GDAL's minor version plus 26; the bare name comes only with the development package.
            string[] names = [.. Enumerable.Range(30, 21).Reverse().Select(number => Invariant($"libgdal.so.{number}")), "libgdal.so"];
            yield return ("the system's libraries (libgdal.so.30 or newer)", names.Select(name => new GdalInstall(name)));
        }
        else if (System == OSPlatform.Windows)
        {
            yield return Folder(Path.Join(Variable("OSGEO4W_ROOT") ?? Path.Join(Root, "OSGeo4W"), "bin"));
            yield return Qgis(Variable("ProgramFiles") ?? Path.Join(Root, "Program Files"), "bin");
        }
        else
        {
            yield return Folder(Path.Join(Root, "opt", "homebrew", "opt", "gdal", "lib"));
            yield return Folder(Path.Join(Root, "usr", "local", "opt", "gdal", "lib"));
            yield return Qgis(Path.Join(Root, "Applications"), Path.Join("Contents", "Frameworks"), Path.Join("Contents", "MacOS", "lib"));
        }
    }

    private static (string, IEnumerable<GdalInstall>) Folder(string folder) => (folder, In(folder));

    private static (string, IEnumerable<GdalInstall>) Qgis(string parent, params string[] inner)
    {
        string[] versions = Directory.Exists(parent) ? Directory.GetDirectories(parent, "QGIS*") : [];
        return (Path.Join(parent, "QGIS*"), In([.. NewestFirst(versions).SelectMany(qgis => inner.Select(folder => Path.Join(qgis, folder)))]));
    }

    private static IEnumerable<GdalInstall> In(params string[] folders) =>
        folders.Where(Directory.Exists)
            .SelectMany(folder => NewestFirst(Directory.GetFiles(folder, "*gdal*")))
            .Where(file => LibraryName().IsMatch(Path.GetFileName(file)))
            .Select(WithData);

    private static IEnumerable<string> NewestFirst(string[] paths) =>
        paths.OrderByDescending(path => Digits().Replace(path, number => number.Value.PadLeft(6, '0')), StringComparer.Ordinal);

    private static GdalInstall WithData(string library)
    {
        return new(
            library,
            Holding("proj.db", "../share/proj", "../Resources/qgis/proj", "../../Resources/proj", "maxrev.gdal.core.libshared", "../../../maxrev.gdal.core.libshared", "."),
            Holding("gdalvrt.xsd", "../share/gdal", "../apps/gdal/share/gdal", "../Resources/qgis/gdal", "../../Resources/gdal", "gdal-data"));

        string? Holding(string file, params string[] folders) =>
            folders.Select(folder => Path.GetFullPath(Path.Join(library, "..", folder))).FirstOrDefault(folder => File.Exists(Path.Join(folder, file)));
    }

    [GeneratedRegex(@"^(libgdal(\.so(\.\d+)*|(\.\d+)*\.dylib)|gdal\d*\.dll)$", RegexOptions.IgnoreCase)]
    private static partial Regex LibraryName();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();
}
