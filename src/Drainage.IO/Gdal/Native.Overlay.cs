using System.Runtime.InteropServices;

namespace Drainage.IO.Gdal;

// GDAL's C API: geometries as sets of points.
internal static unsafe partial class Native
{
    [LibraryImport(Name)]
    public static partial nint OGR_G_MakeValid(nint geometry);

    [LibraryImport(Name)]
    public static partial nint OGR_G_Intersection(nint geometry, nint other);

    [LibraryImport(Name)]
    public static partial nint OGR_G_Difference(nint geometry, nint other);

    [LibraryImport(Name)]
    public static partial int OGR_G_WkbSize(nint geometry);

    [LibraryImport(Name)]
    public static partial int OGR_G_ExportToIsoWkb(nint geometry, int byteOrder, Span<byte> wkb);
}
