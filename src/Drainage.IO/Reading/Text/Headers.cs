using System.Text.RegularExpressions;

namespace Drainage.IO.Reading.Text;

/// <summary>What people call their columns, best name first.</summary>
internal static partial class Headers
{
    public static readonly string[] Longitudes = ["lon", "long", "lng", "longitude", "declongva"];
    public static readonly string[] Latitudes = ["lat", "latitude", "declatva"];
    public static readonly string[] Eastings = ["x", "easting", "east", "xcoord", "pointx", "outletx"];
    public static readonly string[] Northings = ["y", "northing", "north", "ycoord", "pointy", "outlety"];
    public static readonly string[] Heights = ["z", "elevation", "elev", "height", "altitude", "alt"];
    public static readonly string[] Names =
        ["name", "stationname", "sitename", "gaugename", "station", "site", "gauge", "id"];

    /// <summary>The column with one of these names, whatever its case, punctuation or unit; else -1.</summary>
    public static int Find(string[] header, string[] names)
    {
        string[] plain = Array.ConvertAll(header, title => UnitsAndSymbols().Replace(title, "").ToLowerInvariant());
        return names.Select(wanted => Array.IndexOf(plain, wanted)).FirstOrDefault(column => column >= 0, -1);
    }

    public static bool Has(string[] header, string[] names) => Find(header, names) >= 0;

    [GeneratedRegex(
        @"\([^()]*\)|\[[^\[\]]*\]|[_ ](dd|deg|m|wgs ?84)$|[\W_]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitsAndSymbols();
}
