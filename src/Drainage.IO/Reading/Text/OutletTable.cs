using System.Text;
using Drainage.IO.Features;
using Microsoft.VisualBasic.FileIO;
using static Drainage.IO.Reading.Text.Headers;

namespace Drainage.IO.Reading.Text;

/// <summary>A delimited table of outlets. Whatever stands above the header is passed over.</summary>
internal sealed class OutletTable
{
    private const int MostTitleRows = 50;

    private readonly string source, delimiter;
    private readonly string[] header;
    private readonly int x, y, name;
    private readonly List<(long Line, string[]? Fields)> rows;

    private OutletTable(string source, string delimiter, string[] header, IEnumerable<(long, string[]?)> rows)
    {
        (this.source, this.delimiter, this.header) = (source, delimiter, header);
        InDegrees = Has(header, Longitudes, Latitudes);
        (x, y, name) = (Find(header, InDegrees ? Longitudes : Eastings), Find(header, InDegrees ? Latitudes : Northings), Find(header, Names));
        this.rows = [.. rows];
    }

    /// <summary>Whether the columns are longitude and latitude, rather than x and y.</summary>
    public bool InDegrees { get; }

    public static OutletTable Parse(string source, byte[] bytes, int? codePage, Work work)
    {
        Encoding? encoding = codePage is { } number ? TextFile.CodePage(number) : TextFile.Detect(bytes, isWhole: true);
        if (encoding is null)
            work.Warn($"'{source}' is not Unicode, so it was read as code page 1252 (Western Europe). If names look wrong, give -CodePage.");
        string text = (encoding ?? TextFile.CodePage(1252)).GetString(bytes).TrimStart('\uFEFF');
        foreach (string delimiter in (string[])["\t", ";", ",", "|"])
        {
            foreach (var (index, (_, fields)) in Records(text, delimiter).Take(MostTitleRows).Index())
            {
                if (fields is not null && (Has(fields, Longitudes, Latitudes) || Has(fields, Eastings, Northings)))
                    return new(source, delimiter, fields, Records(text, delimiter).Skip(index + 1));
            }
        }

        throw new DrainageException(ErrorId.UnreadableVector, $"'{source}' has no header with coordinates. Name its columns lon and lat, or x and y, and optionally name.");
    }

    /// <summary>A row that cannot be read is reported, and the others go on.</summary>
    /// <param name="smallNumbers">Whether coordinates are degrees, so that 1,234 cannot be over a thousand.</param>
    public List<Gauge> Gauges(DecimalMark? given, bool smallNumbers, Work work)
    {
        DecimalMark mark = given ?? FindMark(smallNumbers);
        var gauges = new List<Gauge>();
        foreach (var (index, (line, fields)) in rows.Index())
        {
            string Field(int column) => fields?.ElementAtOrDefault(column) ?? "";
            bool overflows = fields is null || fields.Skip(header.Length).Any(field => field.Length > 0);
            if (!overflows && Numbers.Parse(Field(x), mark) is { } east && Numbers.Parse(Field(y), mark) is { } north)
            {
                gauges.Add(new(index + 1, Field(name) is { Length: > 0 } label ? label : Invariant($"Outlet {index + 1}"), new(east, north)));
                continue;
            }

            string fault = overflows ? "its fields do not match the header. Put quotes around text that holds the delimiter or a quote"
                : $"'{Field(x)}' and '{Field(y)}' are not two numbers with a decimal {mark.ToString().ToLowerInvariant()}. Mend the row, or give -DecimalMark";
            work.Report(new(ErrorId.UnreadableVector, Invariant($"Cannot read line {line} of '{source}': {fault}.")));
        }

        return rows.Count > 0 ? gauges : throw new DrainageException(ErrorId.UnreadableVector, $"'{source}' has a header but no outlets. Add a row for each.");
    }

    /// <summary>The rows that are not blank. Fields are null where quotes are unbalanced.</summary>
    private static IEnumerable<(long Line, string[]? Fields)> Records(string text, string delimiter)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [delimiter] };
        for (long line = 0; !parser.EndOfData;)
        {
            string[]? fields = null;
            try
            {
                fields = parser.ReadFields();
                line = parser.LineNumber > 0 ? parser.LineNumber - 1 : text.TrimEnd().ReplaceLineEndings("\n").Count('\n') + 1;
            }
            catch (MalformedLineException)
            {
                line = parser.ErrorLineNumber;
            }

            if (fields is null || fields.Any(field => field.Length > 0))
                yield return (line, fields);
        }
    }

    private static bool Has(string[] header, string[] first, string[] second) => Find(header, first) >= 0 && Find(header, second) >= 0;

    private DecimalMark FindMark(bool smallNumbers)
    {
        string[] numbers = [.. rows.SelectMany(row => new[] { row.Fields?.ElementAtOrDefault(x), row.Fields?.ElementAtOrDefault(y) }).OfType<string>()];
        if (numbers.Select(Numbers.MarkOf).OfType<DecimalMark>().CountBy(mark => mark).OrderByDescending(count => count.Value).ToArray() is [var commonest, ..])
            return commonest.Key;
        if (numbers.FirstOrDefault(number => Numbers.DoubtfulMark(number) is not null) is not { } doubtful)
            return DecimalMark.Point;
        DecimalMark own = Numbers.DoubtfulMark(doubtful)!.Value;
        return smallNumbers || (own == DecimalMark.Point && delimiter != ";") ? own : throw new DrainageException(
            ErrorId.UnreadableVector, $"In '{source}' it is unclear whether '{doubtful}' has decimals or thousands. Give -DecimalMark Point or Comma.");
    }
}
