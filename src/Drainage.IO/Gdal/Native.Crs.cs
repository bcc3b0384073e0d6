using System.Runtime.InteropServices;

namespace Drainage.IO.Gdal;

// GDAL's C API: coordinate systems.
internal static unsafe partial class Native
{
    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRNewSpatialReference(string? wkt);

    [LibraryImport(Name)]
    public static partial nint OSRClone(nint crs);

    [LibraryImport(Name)]
    public static partial void OSRRelease(nint crs);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetFromUserInput(SpatialReference crs, string definition);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRImportFromESRI(SpatialReference crs, string?[] lines);

    [LibraryImport(Name)]
    public static partial int OSRImportFromWkt(SpatialReference crs, ref byte* text);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAxis(SpatialReference crs, string node, int axis, out int orientation);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial double OSRGetNormProjParm(SpatialReference crs, string name, double absent, nint error);

    [LibraryImport(Name)]
    public static partial void OSRSetAxisMappingStrategy(SpatialReference crs, int strategy);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(SpatialReference crs, out nint wkt, string?[] options);

    [LibraryImport(Name)]
    public static partial nint OSRGetName(SpatialReference crs);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityName(SpatialReference crs, string? node);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityCode(SpatialReference crs, string? node);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAttrValue(SpatialReference crs, string node, int child);

    [LibraryImport(Name)]
    public static partial int OSRIsGeographic(SpatialReference crs);

    [LibraryImport(Name)]
    public static partial int OSRIsProjected(SpatialReference crs);

    [LibraryImport(Name)]
    public static partial nint OSRCloneGeogCS(SpatialReference crs);

    [LibraryImport(Name)]
    public static partial double OSRGetAngularUnits(SpatialReference crs, nint name);

    [LibraryImport(Name)]
    public static partial double OSRGetLinearUnits(SpatialReference crs, nint name);

    [LibraryImport(Name)]
    public static partial double OSRGetSemiMajor(SpatialReference crs, nint error);

    [LibraryImport(Name)]
    public static partial double OSRGetInvFlattening(SpatialReference crs, nint error);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRIsSameEx(SpatialReference crs, SpatialReference other, string?[] options);

    [LibraryImport(Name)]
    public static partial nint OCTNewCoordinateTransformation(SpatialReference from, SpatialReference to);

    [LibraryImport(Name)]
    public static partial int OCTTransformEx(
        nint transformation, int count, Span<double> x, Span<double> y, nint z, Span<int> succeeded);

    [LibraryImport(Name)]
    public static partial void OCTDestroyCoordinateTransformation(nint transformation);

    [LibraryImport(Name)]
    public static partial int OSRIsCompound(SpatialReference crs);

    [LibraryImport(Name)]
    public static partial int OSRIsLocal(SpatialReference crs);

    [LibraryImport(Name)]
    public static partial int OSRDemoteTo2D(SpatialReference crs, nint name);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial double OSRGetTargetLinearUnits(SpatialReference crs, string node, nint name);

    [LibraryImport(Name)]
    public static partial nint* OSRFindMatches(SpatialReference crs, nint options, out int count, out int* confidences);

    [LibraryImport(Name)]
    public static partial void OSRFreeSRSArray(nint* matches);
}
