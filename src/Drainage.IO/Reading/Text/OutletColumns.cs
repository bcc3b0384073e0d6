namespace Drainage.IO.Reading.Text;

/// <summary>Which columns of a table hold an outlet's coordinates.</summary>
/// <param name="X">One column, or those of degrees, minutes and seconds.</param>
/// <param name="InDegrees">Whether they are headed longitude and latitude, rather than x and y.</param>
internal sealed record OutletColumns(string[] Header, int[] X, int[] Y, bool InDegrees)
{
    /// <summary>Null if this row names no coordinates.</summary>
    public static OutletColumns? In(string[] header) =>
        Named(header, Headers.Longitudes, Headers.Latitudes, inDegrees: true)
        ?? Named(header, Headers.Eastings, Headers.Northings, inDegrees: false);

    public string XOf(TableRow row) => Joined(row, X);

    public string YOf(TableRow row) => Joined(row, Y);

    /// <summary>The places of the columns that have a header and hold no coordinate.</summary>
    public int[] Others() =>
        [.. Enumerable.Range(0, Header.Length).Except([.. X, .. Y]).Where(column => Header[column].Length > 0)];

    private static OutletColumns? Named(string[] header, string[] xNames, string[] yNames, bool inDegrees)
    {
        int x = Headers.Find(header, xNames);
        int y = Headers.Find(header, yNames);
        if (x < 0 || y < 0)
            return null;
        int[] across = Headers.WithMinutesAndSeconds(header, x);
        int[] up = Headers.WithMinutesAndSeconds(header, y);
        return new(header, across, up, inDegrees);
    }

    private static string Joined(TableRow row, int[] columns) => string.Join(':', columns.Select(row.Field));
}
