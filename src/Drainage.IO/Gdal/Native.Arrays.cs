using System.Runtime.InteropServices;

namespace Drainage.IO.Gdal;

// GDAL's C API: arrays of any number of dimensions.
internal static unsafe partial class Native
{
    [LibraryImport(Name)]
    public static partial nint GDALDatasetGetRootGroup(Dataset dataset);

    [LibraryImport(Name)]
    public static partial void GDALGroupRelease(nint group);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGroupResolveMDArray(nint group, string name, string start, nint options);

    [LibraryImport(Name)]
    public static partial void GDALMDArrayRelease(nint array);

    [LibraryImport(Name)]
    public static partial nint GDALMDArrayGetUnit(NetCdfArray array);

    [LibraryImport(Name)]
    public static partial nint* GDALMDArrayGetDimensions(NetCdfArray array, out nuint count);

    [LibraryImport(Name)]
    public static partial void GDALReleaseDimensions(nint* dimensions, nuint count);

    [LibraryImport(Name)]
    public static partial nint GDALDimensionGetName(nint dimension);

    [LibraryImport(Name)]
    public static partial ulong GDALDimensionGetSize(nint dimension);

    [LibraryImport(Name)]
    public static partial nint GDALDimensionGetIndexingVariable(nint dimension);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALMDArrayGetAttribute(NetCdfArray array, string name);

    [LibraryImport(Name)]
    public static partial nint GDALAttributeReadAsString(nint attribute);

    [LibraryImport(Name)]
    public static partial void GDALAttributeRelease(nint attribute);

    [LibraryImport(Name)]
    public static partial nint GDALExtendedDataTypeCreate(int type);

    [LibraryImport(Name)]
    public static partial void GDALExtendedDataTypeRelease(nint type);

    [LibraryImport(Name)]
    public static partial int GDALMDArrayRead(
        NetCdfArray array,
        ReadOnlySpan<ulong> start,
        ReadOnlySpan<nuint> count,
        nint step,
        nint stride,
        nint type,
        Span<double> values,
        nint allocation,
        nuint allocationBytes);

    [LibraryImport(Name)]
    public static partial nint GDALMDArrayAsClassicDataset(NetCdfArray array, nuint xDimension, nuint yDimension);
}
