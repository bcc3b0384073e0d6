using System.Globalization;
using System.Runtime.InteropServices;

namespace Drainage.IO.Gdal;

/// <summary>Loads GDAL on first use, so the module imports and shows help without it.</summary>
internal static class GdalLibrary
{
    private const int OldestSupported = 3_04_00_00;

    private static readonly Lock Loading = new();
    private static volatile bool ready;

    /// <summary>As GDAL numbers it: 3060200 is 3.6.2.</summary>
    public static int Version { get; private set; }

    /// <summary>A failure is not remembered: the user may install GDAL and try again in the same shell.</summary>
    public static void Load()
    {
        if (ready)
            return;
        lock (Loading)
        {
            if (ready)
                return;
            var (handle, install) = Find(GdalSearch.OnThisMachine);
            NativeLibrary.SetDllImportResolver(
                typeof(GdalLibrary).Assembly, (name, _, _) => name == Native.Name ? handle : 0);
            Version = VersionOf(handle);
            if (install.ProjData is not null)
                Native.OSRSetPROJSearchPaths(Native.List(install.ProjData));
            if (install.GdalData is not null)
                Native.CPLPushFinderLocation(install.GdalData);
            Native.OSRSetPROJEnableNetwork(MayDownloadGrids() ? 1 : 0);
            Native.GDALAllRegister();
            ready = true;
        }
    }

    public static (nint Handle, GdalInstall Install) Find(GdalSearch search)
    {
        var tried = new List<string>();
        foreach (GdalPlace place in search.Places())
        {
            string remark = "";
            foreach (GdalInstall install in place.Installs)
            {
                bool loads = NativeLibrary.TryLoad(install.Library, out nint handle);
                if (loads && VersionOf(handle) >= OldestSupported)
                    return (handle, install);
                if (loads || File.Exists(install.Library))
                    remark = Rejected(install, reason: loads ? "is too old" : "does not load");
            }

            tried.Add(place.Description + remark);
        }

        throw NotFound(search.System, tried);
    }

    /// <summary>PROJ's own setting does not show what the user wants: conda turns it on unasked.</summary>
    private static bool MayDownloadGrids()
    {
        string? setting = Environment.GetEnvironmentVariable("DRAINAGE_PROJ_NETWORK");
        return setting?.ToUpperInvariant() is "ON" or "TRUE" or "YES" or "1";
    }

    private static unsafe int VersionOf(nint library)
    {
        if (!NativeLibrary.TryGetExport(library, "GDALVersionInfo", out nint function))
            return 0;
        var versionInfo = (delegate* unmanaged<byte*, nint>)function;
        fixed (byte* request = "VERSION_NUM"u8)
            return int.Parse(Native.Text(versionInfo(request))!, CultureInfo.InvariantCulture);
    }

    private static string Rejected(GdalInstall install, string reason) =>
        $", where {Path.GetFileName(install.Library)} {reason}";

    private static string HowToInstall(OSPlatform system)
    {
        if (system == OSPlatform.Windows)
            return "Install QGIS (winget install OSGeo.QGIS_LTR) or OSGeo4W";
        if (system == OSPlatform.OSX)
            return "Install it (brew install gdal)";
        return "Install it (apt-get install gdal-bin, or dnf install gdal)";
    }

    private static DrainageException NotFound(OSPlatform system, List<string> tried) => new(
        ErrorId.GdalNotFound,
        "Drainage reads and writes files with GDAL 3.4 or newer, and found none. "
        + $"{HowToInstall(system)}, or set DRAINAGE_GDAL to its library. Looked in: {string.Join("; ", tried)}.");
}
