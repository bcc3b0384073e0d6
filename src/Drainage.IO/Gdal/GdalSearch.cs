using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Drainage.IO.Gdal;

/// <summary>
/// Lists where GDAL may be, in the order to try. The machine is a parameter so that any can be tested.
/// </summary>
/// <param name="Root">The top of the file system.</param>
internal sealed partial record GdalSearch(
    OSPlatform System, string Runtime, string ModuleFolder, string Root, Func<string, string?> Variable)
{
    /// <summary>Where installers put PROJ's data, seen from the library's folder.</summary>
    private static readonly string[] ProjFolders =
    [
        "../share/proj", "../Resources/qgis/proj", "../../Resources/proj",
        "maxrev.gdal.core.libshared", "../../../maxrev.gdal.core.libshared", ".",
    ];

    /// <summary>Where installers put GDAL's data, seen from the library's folder.</summary>
    private static readonly string[] GdalFolders =
        ["../share/gdal", "../apps/gdal/share/gdal", "../Resources/qgis/gdal", "../../Resources/gdal", "gdal-data"];

    /// <summary>Where installers put GDAL's programs, seen from the library's folder.</summary>
    private static readonly string[] ToolFolders = [".", "../bin", "../../bin", "../MacOS"];

    /// <summary>Where installers put GDAL's plug-ins, seen from the library's folder.</summary>
    private static readonly string[] PluginFolders =
        ["gdalplugins", "../lib/gdalplugins", "../apps/gdal/lib/gdalplugins"];

    public static GdalSearch OnThisMachine => new(
        ThisSystem(),
        RuntimeInformation.RuntimeIdentifier,
        Path.GetDirectoryName(typeof(GdalSearch).Assembly.Location)!,
        OperatingSystem.IsWindows() ? Path.GetPathRoot(Environment.SystemDirectory)! : "/",
        Environment.GetEnvironmentVariable);

    public static string? ToolsBeside(string library) =>
        FolderHolding(OperatingSystem.IsWindows() ? "gdalinfo.exe" : "gdalinfo", library, ToolFolders);

    /// <summary>The value of GDAL_DRIVER_PATH that suits a GDAL. Null if the shell's own does.</summary>
    /// <param name="library">Gives the full path of the GDAL, which takes time to learn.</param>
    public string? PluginsFor(Func<string> library)
    {
        // On Windows GDAL looks for its plug-ins beside the program, which is the shell.
        if (Variable("GDAL_DRIVER_PATH") is not { Length: > 0 } setting)
            return System == OSPlatform.Windows ? PluginsBeside(library()) : null;

        // An active conda names the plug-ins of its own GDAL, and they fail in any other.
        bool isForAnother = IsInConda(setting) && !IsInConda(library());
        return isForAnother ? PluginsBeside(library()) ?? "disable" : null;
    }

    public IEnumerable<GdalPlace> Places()
    {
        if (Variable("DRAINAGE_GDAL") is { Length: > 0 } chosen)
            yield return Chosen(Path.GetFullPath(chosen));

        yield return Folder(ModuleFolder, "runtimes", Runtime, "native");
        if (Variable("CONDA_PREFIX") is { Length: > 0 } conda)
            yield return System == OSPlatform.Windows ? Folder(conda, "Library", "bin") : Folder(conda, "lib");

        if (System == OSPlatform.Linux)
        {
            yield return SystemLibraries();
        }
        else if (System == OSPlatform.Windows)
        {
            yield return Folder(Variable("OSGEO4W_ROOT") ?? Path.Join(Root, "OSGeo4W"), "bin");
            if (Variable("LOCALAPPDATA") is { Length: > 0 } own)
                yield return Folder(own, "Programs", "OSGeo4W", "bin");
            yield return Qgis(Variable("ProgramFiles") ?? Path.Join(Root, "Program Files"), "bin");
        }
        else
        {
            yield return Folder(Root, "opt", "homebrew", "opt", "gdal", "lib");
            yield return Folder(Root, "usr", "local", "opt", "gdal", "lib");
            string[] inBundle = [Path.Join("Contents", "Frameworks"), Path.Join("Contents", "MacOS", "lib")];
            yield return Qgis(Path.Join(Root, "Applications"), inBundle);
        }
    }

    private static OSPlatform ThisSystem()
    {
        if (OperatingSystem.IsWindows())
            return OSPlatform.Windows;
        return OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux;
    }

    /// <summary>The user may name the library, its folder, or the top of an installation.</summary>
    private static GdalPlace Chosen(string path)
    {
        string[] folders = [path, Path.Join(path, "bin"), Path.Join(path, "lib"), Path.Join(path, "Library", "bin")];
        return new($"DRAINAGE_GDAL ({path})", File.Exists(path) ? [WithData(path)] : In(folders)) { IsChosen = true };
    }

    private static GdalPlace SystemLibraries()
    {
        // The number is GDAL's minor version plus 26; the bare name comes only with the development package.
        IEnumerable<int> numbers = Enumerable.Range(30, 21).Reverse();
        IEnumerable<string> names = numbers.Select(number => Invariant($"libgdal.so.{number}")).Append("libgdal.so");
        return new("the system's libraries (libgdal.so.30 or newer)", names.Select(name => new GdalInstall(name)));
    }

    private static GdalPlace Folder(params string[] parts)
    {
        string folder = Path.Join(parts);
        return new(folder, In([folder]));
    }

    /// <param name="inner">The folders of one version of QGIS that may hold the library.</param>
    private static GdalPlace Qgis(string parent, params string[] inner)
    {
        string[] versions = Directory.Exists(parent) ? Directory.GetDirectories(parent, "QGIS*") : [];
        IEnumerable<string> folders = NewestFirst(versions)
            .SelectMany(qgis => inner.Select(folder => Path.Join(qgis, folder)));
        return new(Path.Join(parent, "QGIS*"), In(folders));
    }

    private static IEnumerable<GdalInstall> In(IEnumerable<string> folders) =>
        folders.Where(Directory.Exists)
            .SelectMany(folder => NewestFirst(Directory.GetFiles(folder, "*gdal*")))
            .Where(file => LibraryName().IsMatch(Path.GetFileName(file)))
            .Select(WithData);

    private static IEnumerable<string> NewestFirst(string[] paths) =>
        paths.OrderByDescending(WithPaddedNumbers, StringComparer.Ordinal);

    /// <summary>So that 3.40 sorts after 3.8.</summary>
    private static string WithPaddedNumbers(string path) =>
        Digits().Replace(path, number => number.Value.PadLeft(6, '0'));

    private static GdalInstall WithData(string library) => new(
        library,
        ProjData: FolderHolding("proj.db", library, ProjFolders),
        GdalData: FolderHolding("gdalvrt.xsd", library, GdalFolders));

    private static string? FolderHolding(string file, string library, string[] folders) =>
        SeenFrom(library, folders).FirstOrDefault(folder => File.Exists(Path.Join(folder, file)));

    private static string? PluginsBeside(string library) =>
        SeenFrom(library, PluginFolders).FirstOrDefault(Directory.Exists);

    private static IEnumerable<string> SeenFrom(string library, string[] folders) =>
        folders.Select(folder => Path.GetFullPath(Path.Join(library, "..", folder)));

    [GeneratedRegex(@"^(libgdal(\.so(\.\d+)*|(\.\d+)*\.dylib)|gdal\d*\.dll)$", RegexOptions.IgnoreCase)]
    private static partial Regex LibraryName();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    private bool IsInConda(string path) =>
        Variable("CONDA_PREFIX") is { Length: > 0 } conda
        && Path.GetRelativePath(conda, path) is var within
        && !Path.IsPathRooted(within)
        && !within.StartsWith("..", StringComparison.Ordinal);
}
