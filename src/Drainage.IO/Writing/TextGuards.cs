using System.Text;
using Drainage.IO.Features;
using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>Keeps a user's text from doing harm, or coming to harm unnoticed, in a format.</summary>
internal static class TextGuards
{
    /// <summary>A spreadsheet would run text that starts like a formula.</summary>
    public static string DefuseFormula(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;

    public static string WarnIfCut(string text, Work work)
    {
        if (Encoding.UTF8.GetByteCount(text) > LayerWriter.FixedTextBytes)
            work.Warn(CutShort(text));
        return text;
    }

    /// <summary>A Shapefile has short names, and writes numbers as text of a fixed width.</summary>
    public static VectorLayer FitShapefile(VectorLayer layer, Work work)
    {
        foreach (Field field in layer.Fields.Where(field => field.NeedsExponent))
        {
            work.Warn(
                $"A Shapefile cannot hold the very small or large numbers of '{field.Name}', so they lose digits. "
                + "Give them another unit, or write a GeoPackage.");
        }

        return FieldNames.ForShapefile(layer, work);
    }

    private static string CutShort(string text) =>
        $"A Shapefile holds {LayerWriter.FixedTextBytes} bytes of text, so '{text[..30]}…' is cut short. "
        + "A GeoPackage would keep it whole.";
}
