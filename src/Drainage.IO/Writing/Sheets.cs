using System.IO.Compression;
using System.Text.RegularExpressions;
using Drainage.IO.Features;

namespace Drainage.IO.Writing;

/// <summary>Fits layers to the sheets of a workbook. GDAL stores all text as text, so none becomes a formula.</summary>
internal static partial class Sheets
{
    /// <summary>Excel's limits, the header aside.</summary>
    private const int MostRows = 1_048_575, MostLetters = 32_767;

    public static VectorLayer Fit(VectorLayer layer, Work work)
    {
        VectorLayer fitted = layer.WithText(text => Storable(text, work));
        return new(layer.Name, Shape.None, layer.Fields, fitted.Features.Select(RowOf));

        Feature RowOf(Feature feature, int row) => row < MostRows ? feature with { Wkb = null } : throw TooLong(layer);
    }

    /// <summary>The driver does not report a failed write, but a zip's index is written last.</summary>
    public static void RequireWhole(string file)
    {
        try
        {
            using ZipArchive workbook = ZipFile.OpenRead(file);
        }
        catch (InvalidDataException)
        {
            throw new IOException("its end could not be written");
        }
    }

    private static string Storable(string text, Work work)
    {
        string storable = NotInXml().Replace(text, "\uFFFD");
        if (storable.Length > MostLetters)
            storable = storable[..MostLetters];
        if (storable != text)
        {
            work.Warn(
                Invariant($"A workbook holds no control characters and {MostLetters} letters in a cell, so ")
                + $"'{storable[..Math.Min(30, storable.Length)]}' is altered. A GeoPackage would keep it whole.");
        }

        return storable;
    }

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex NotInXml();

    private static DrainageException TooLong(VectorLayer layer) => new(
        ErrorId.WriteFailed,
        Invariant($"A sheet holds {MostRows} rows, and '{layer.Name}' has more. Write a .csv or a .gpkg."));
}
