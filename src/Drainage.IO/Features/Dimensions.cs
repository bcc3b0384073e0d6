namespace Drainage.IO.Features;

/// <summary>What the points of a geometry hold besides x and y.</summary>
[Flags]
internal enum Dimensions
{
    Flat = 0,
    Z = 1,
    M = 2,
}

/// <summary>The numbers by which ISO WKB and GDAL name a shape with its dimensions.</summary>
internal static class GeometryCodes
{
    private const int PerDimension = 1000;

    /// <summary>For shapes with Z alone GDAL keeps an older code, which is the flat one with its top bit set.</summary>
    private const int OldZFlag = int.MinValue;

    public static int IsoCode(this Shape shape, Dimensions dimensions) => (int)shape + PerDimension * (int)dimensions;

    public static int GdalCode(this Shape shape, Dimensions dimensions) =>
        dimensions == Dimensions.Z ? (int)shape | OldZFlag : shape.IsoCode(dimensions);

    public static (Shape Shape, Dimensions Dimensions) FromIso(int code) =>
        ((Shape)(code % PerDimension), (Dimensions)(code / PerDimension));
}
