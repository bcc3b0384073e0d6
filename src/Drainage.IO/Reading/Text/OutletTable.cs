using System.Text;

namespace Drainage.IO.Reading.Text;

/// <summary>A delimited table of outlets. Whatever stands above the header is passed over.</summary>
internal sealed class OutletTable
{
    private const int MostTitleRows = 50;

    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    private readonly string source;
    private readonly string delimiter;
    private readonly List<TableRow> rows;
    private readonly int columnCount;
    private readonly int xColumn;
    private readonly int yColumn;
    private readonly int nameColumn;

    private OutletTable(string source, string delimiter, string[] header, IEnumerable<TableRow> rows)
    {
        this.source = source;
        this.delimiter = delimiter;
        this.rows = [.. rows];
        InDegrees = NamesDegrees(header);
        columnCount = header.Length;
        xColumn = Headers.Find(header, InDegrees ? Headers.Longitudes : Headers.Eastings);
        yColumn = Headers.Find(header, InDegrees ? Headers.Latitudes : Headers.Northings);
        nameColumn = Headers.Find(header, Headers.Names);
    }

    /// <summary>Whether the columns are longitude and latitude, rather than x and y.</summary>
    public bool InDegrees { get; }

    public static OutletTable Parse(string source, byte[] bytes, int? codePage, Work work)
    {
        string text = Decode(source, bytes, codePage, work);
        foreach (string delimiter in Delimiters)
        {
            IEnumerable<TableRow> rows = TableRow.AllIn(text, delimiter);
            foreach (var (index, row) in rows.Take(MostTitleRows).Index())
            {
                if (row.Fields is { } header && (NamesDegrees(header) || NamesXAndY(header)))
                    return new(source, delimiter, header, rows.Skip(index + 1));
            }
        }

        throw NoHeader(source);
    }

    /// <summary>A row that cannot be read is reported, and the others go on.</summary>
    /// <param name="smallNumbers">Whether coordinates are degrees, so that 1,234 cannot be over a thousand.</param>
    public List<Gauge> Gauges(DecimalMark? given, bool smallNumbers, Work work)
    {
        if (rows.Count == 0)
            throw NoRows();
        DecimalMark mark = given ?? FindMark(smallNumbers);
        var gauges = new List<Gauge>();
        foreach (var (index, row) in rows.Index())
        {
            if (!row.IsBlankFrom(columnCount))
                work.Report(FieldsDoNotMatch(row));
            else if (PointOf(row, mark) is { } point)
                gauges.Add(OutletReader.Numbered(index, row.Field(nameColumn), point));
            else
                work.Report(NotTwoNumbers(row, mark));
        }

        return gauges;
    }

    private static string Decode(string source, byte[] bytes, int? codePage, Work work)
    {
        Encoding? encoding = codePage is { } number ? TextFile.CodePage(number) : TextFile.Detect(bytes, isWhole: true);
        if (encoding is null)
        {
            work.Warn(NotUnicode(source));
            encoding = TextFile.CodePage(1252);
        }

        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }

    private static bool NamesDegrees(string[] header) =>
        Headers.Has(header, Headers.Longitudes) && Headers.Has(header, Headers.Latitudes);

    private static bool NamesXAndY(string[] header) =>
        Headers.Has(header, Headers.Eastings) && Headers.Has(header, Headers.Northings);

    private MapPoint? PointOf(TableRow row, DecimalMark mark)
    {
        double? x = Numbers.Parse(row.Field(xColumn), mark);
        double? y = Numbers.Parse(row.Field(yColumn), mark);
        return x is null || y is null ? null : new(x.Value, y.Value);
    }

    /// <summary>The mark that most coordinates show. If none shows one, a guess is made only where safe.</summary>
    private DecimalMark FindMark(bool smallNumbers)
    {
        string[] numbers = [.. rows.SelectMany(row => new[] { row.Field(xColumn), row.Field(yColumn) })];
        DecimalMark[] shown = [.. numbers.Select(Numbers.MarkOf).OfType<DecimalMark>()];
        if (shown.Length > 0)
            return shown.CountBy(mark => mark).MaxBy(count => count.Value).Key;

        foreach (string number in numbers)
        {
            if (Numbers.DoubtfulMark(number) is not { } mark)
                continue;

            // Spreadsheets divide fields by semicolons where a point groups thousands.
            bool isDecimal = smallNumbers || (mark == DecimalMark.Point && delimiter != ";");
            return isDecimal ? mark : throw UnclearMark(number);
        }

        return DecimalMark.Point;
    }

    private static string NotUnicode(string source) =>
        $"'{source}' is not Unicode, so it was read as code page 1252 (Western Europe). "
        + "If names look wrong, give -CodePage.";

    private static DrainageException NoHeader(string source) => new(
        ErrorId.UnreadableVector,
        $"'{source}' has no header with coordinates. Name its columns lon and lat, or x and y, and optionally name.");

    private DrainageException NoRows() =>
        new(ErrorId.UnreadableVector, $"'{source}' has a header but no outlets. Add a row for each.");

    private DrainageException UnclearMark(string number) => new(
        ErrorId.UnreadableVector,
        $"In '{source}' it is unclear whether '{number}' has decimals or thousands. Give -DecimalMark Point or Comma.");

    private DrainageException FieldsDoNotMatch(TableRow row) => BadRow(
        row, "its fields do not match the header. Put quotes around text that holds the delimiter or a quote");

    private DrainageException NotTwoNumbers(TableRow row, DecimalMark mark) => BadRow(
        row,
        $"'{row.Field(xColumn)}' and '{row.Field(yColumn)}' are not two numbers "
        + $"with a decimal {Numbers.NameOf(mark)}. Mend the row, or give -DecimalMark");

    private DrainageException BadRow(TableRow row, string fault) =>
        new(ErrorId.UnreadableVector, Invariant($"Cannot read line {row.Line} of '{source}': {fault}."));
}
