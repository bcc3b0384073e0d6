using System.Runtime.InteropServices;

namespace Drainage.IO.Gdal;

/// <summary>One band of an open dataset, which owns it.</summary>
internal readonly struct RasterBand(Dataset owner, nint band)
{
    private const int AllValid = 0x01, FromNoData = 0x08;

    public double? NoData => Native.GDALGetRasterNoDataValue(band, out int isSet) is var value && isSet != 0 ? value : null;

    public double Scale => Native.GDALGetRasterScale(band, out _);

    public double Offset => Native.GDALGetRasterOffset(band, out _);

    public string Unit => Native.Text(Native.GDALGetRasterUnitType(band)) ?? "";

    public int CellBytes => Native.GDALGetDataTypeSizeBytes(Native.GDALGetRasterDataType(band));

    public bool HasPalette => Native.GDALGetRasterColorInterpretation(band) == 2;

    public bool IsRed => Native.GDALGetRasterColorInterpretation(band) == 3;

    public bool IsAlpha => Native.GDALGetRasterColorInterpretation(band) == 6;

    public (int Width, int Height) Block
    {
        get
        {
            Native.GDALGetBlockSize(band, out int width, out int height);
            return (width, height);
        }
    }

    /// <summary>A mask or alpha band, where there is one. It does not include the nodata value.</summary>
    public RasterBand? Mask
    {
        get
        {
            using var scope = new GdalScope();
            return (Native.GDALGetMaskFlags(band) & (AllValid | FromNoData)) == 0 ? new RasterBand(owner, Native.GDALGetMaskBand(band)) : null;
        }
    }

    /// <summary>GDAL has 64-bit integers from 3.5; before that, doubles hold any count exactly.</summary>
    public static int Code(CellType type) => type switch
    {
        CellType.Byte => 1,
        CellType.Int16 => 3,
        CellType.Int32 => 5,
        CellType.Float32 => 6,
        CellType.Int64 when GdalLibrary.Version >= 3_05_00_00 => 13,
        _ => 7,
    };

    public void Describe(double noData, string unit)
    {
        using var scope = new GdalScope();
        bool wide = Native.GDALGetRasterDataType(band) == 13;
        scope.Check(wide ? Native.GDALSetRasterNoDataValueAsInt64(band, (long)noData) : Native.GDALSetRasterNoDataValue(band, noData));
        scope.Check(Native.GDALSetRasterUnitType(band, unit));
    }

    public void Fill(double value)
    {
        using var scope = new GdalScope();
        scope.Check(Native.GDALFillRaster(band, value, 0));
    }

    /// <param name="stride">The cells from one row of <paramref name="cells"/> to the next.</param>
    public void Read<T>(Window window, Span<T> cells, int stride)
        where T : unmanaged => Transfer(write: 0, window, cells, stride);

    public void Write<T>(Window window, Span<T> cells, int stride)
        where T : unmanaged => Transfer(write: 1, window, cells, stride);

    private void Transfer<T>(int write, Window window, Span<T> cells, int stride)
        where T : unmanaged
    {
        CellType type = default(T) switch
        {
            byte => CellType.Byte,
            int => CellType.Int32,
            float => CellType.Float32,
            double => CellType.Float64,
            _ => throw new NotSupportedException(typeof(T).Name),
        };

        // Slicing checks that GDAL will stay within the buffer.
        Span<byte> bytes = MemoryMarshal.AsBytes(cells[..((window.Height - 1) * stride + window.Width)]);
        using var scope = new GdalScope();
        scope.Check(Native.GDALRasterIO(
            band, write, window.Column, window.Row, window.Width, window.Height, bytes, window.Width, window.Height, Code(type), 0, stride * Unsafe.SizeOf<T>()));
        GC.KeepAlive(owner);
    }
}
