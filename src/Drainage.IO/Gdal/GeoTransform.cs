namespace Drainage.IO.Gdal;

/// <summary>Where a file's first corner lies, and how far each column and row moves it, in GDAL's order.</summary>
internal readonly record struct GeoTransform(
    double X, double XPerColumn, double XPerRow, double Y, double YPerColumn, double YPerRow)
{
    /// <summary>What some drivers give for a file that does not say where it lies.</summary>
    public static readonly GeoTransform Identity = new(0, 1, 0, 0, 0, 1);

    public static GeoTransform From(double[] terms) => new(terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]);

    public static GeoTransform Of(Placement placement) =>
        new(placement.Left, placement.CellWidth, 0, placement.Top, 0, -placement.CellHeight);

    public double[] ToArray() => [X, XPerColumn, XPerRow, Y, YPerColumn, YPerRow];
}
