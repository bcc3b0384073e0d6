using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>
/// The projections that GDAL can write to netCDF. On any other, such as the Swiss or the Czech one, GDAL 3.6 fails and
/// GDAL 3.12 ends the process, so they cannot simply be tried.
/// </summary>
internal static class NetCdfProjections
{
    private static readonly HashSet<string> Known =
    [
        "Albers_Conic_Equal_Area", "Azimuthal_Equidistant", "Cassini_Soldner", "Cylindrical_Equal_Area", "Eckert_IV",
        "Eckert_VI", "Equidistant_Conic", "Equirectangular", "Gall_Stereographic", "Geostationary_Satellite",
        "Gnomonic", "Goode_Homolosine", "Hotine_Oblique_Mercator", "Laborde_Oblique_Mercator",
        "Lambert_Azimuthal_Equal_Area", "Lambert_Conformal_Conic_1SP", "Lambert_Conformal_Conic_2SP", "Mercator_1SP",
        "Mercator_2SP", "Miller_Cylindrical", "Mollweide", "New_Zealand_Map_Grid", "Oblique_Stereographic",
        "Orthographic", "Polar_Stereographic", "Polyconic", "Robinson", "Sinusoidal", "Stereographic",
        "Transverse_Mercator", "Transverse_Mercator_South_Orientated",
    ];

    public static bool Include(CoordinateSystem crs)
    {
        using var reference = SpatialReference.Parse(crs.Wkt);
        return reference.ReadProjection() is not { } projection || Known.Contains(projection);
    }
}
