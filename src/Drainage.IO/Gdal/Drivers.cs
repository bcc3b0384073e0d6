namespace Drainage.IO.Gdal;

/// <summary>GDAL's drivers, of which a build may lack some.</summary>
internal static class Drivers
{
    public const string PostgreSql = "PostgreSQL", NetCdf = "netCDF", Jpeg2000 = "JP2OpenJPEG", LibKml = "LIBKML";
    public const string Grib = "GRIB";

    /// <summary>The drivers that conda-forge packs apart from GDAL, and their packages.</summary>
    private static readonly Dictionary<string, string> PlugIns = new()
    {
        [PostgreSql] = "libgdal-pg",
        [NetCdf] = "libgdal-netcdf",
        [Grib] = "libgdal-grib",
        [Jpeg2000] = "libgdal-jp2openjpeg",
    };

    public static bool Has(string name)
    {
        using var scope = new GdalScope();
        return Native.GDALGetDriverByName(name) != 0;
    }

    public static bool CanCreate(string name)
    {
        using var scope = new GdalScope();
        return Has(name) && Native.GDALGetMetadataItem(Native.GDALGetDriverByName(name), "DCAP_CREATE", null) != 0;
    }

    public static nint ForWriting(string name) => Has(name)
        ? Native.GDALGetDriverByName(name)
        : throw new DrainageException(ErrorId.WriteFailed, $"Nothing was written: {Lack(name)}. {Cure(name)}.");

    public static string Lack(string name) =>
        $"the GDAL in use, {GdalLibrary.Install.Library}, lacks the {name} driver";

    public static string Cure(string name)
    {
        string package = PlugIns.TryGetValue(name, out string? plugIn) ? $" (in conda, {plugIn})" : "";
        return $"Install that driver{package}, or set DRAINAGE_GDAL to a GDAL that has it";
    }
}
