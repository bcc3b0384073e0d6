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
            NativeLibrary.SetDllImportResolver(typeof(GdalLibrary).Assembly, (name, _, _) => name == Native.Name ? handle : 0);
            Version = VersionOf(handle);
            if (install.ProjData is not null)
                Native.OSRSetPROJSearchPaths(Native.List(install.ProjData));
            if (install.GdalData is not null)
                Native.CPLPushFinderLocation(install.GdalData);
            Native.GDALAllRegister();
            ready = true;
        }
    }

    public static (nint Handle, GdalInstall Install) Find(GdalSearch search)
    {
        var tried = new List<string>();
        foreach (var (place, installs) in search.Places())
        {
            string remark = "";
            foreach (GdalInstall install in installs)
            {
                bool loads = NativeLibrary.TryLoad(install.Library, out nint handle);
                if (loads && VersionOf(handle) >= OldestSupported)
                    return (handle, install);
                if (loads || File.Exists(install.Library))
                    remark = $", where {Path.GetFileName(install.Library)} {(loads ? "is too old" : "does not load")}";
            }

            tried.Add(place + remark);
        }

        string cure = search.System == OSPlatform.Windows ? "Install QGIS (winget install OSGeo.QGIS_LTR) or OSGeo4W"
            : search.System == OSPlatform.OSX ? "Install it (brew install gdal)"
            : "Install it (apt-get install gdal-bin, or dnf install gdal)";
        throw new DrainageException(
            ErrorId.GdalNotFound,
            $"Drainage reads and writes files with GDAL 3.4 or newer, and found none. {cure}, or set DRAINAGE_GDAL to its library. Looked in: {string.Join("; ", tried)}.");
    }

    private static unsafe int VersionOf(nint library)
    {
        if (!NativeLibrary.TryGetExport(library, "GDALVersionInfo", out nint function))
            return 0;
        fixed (byte* request = "VERSION_NUM"u8)
            return int.Parse(Native.Text(((delegate* unmanaged<byte*, nint>)function)(request))!, CultureInfo.InvariantCulture);
    }
}
