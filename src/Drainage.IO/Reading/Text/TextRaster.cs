using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Drainage.IO.Reading.Text;

/// <summary>
/// A raster stored as text. GDAL reads a word that is no number as 0 and trips on a byte-order mark, so
/// each is checked and written again as a plain file, and GDAL decodes that.
/// </summary>
internal sealed partial class TextRaster(string source, string path, ReadOptions options, Work work)
{
    public const int MostTitleLines = 20;

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t;,\"\u00A0\u001A");

    private DecimalMark mark;

    public string Source => source;

    public static TextKind KindOf(string path)
    {
        using StreamReader reader = TextFile.Open(path);
        char[] buffer = new char[2048];
        string start = new(buffer, 0, reader.ReadBlock(buffer));
        return start.Contains('\0', StringComparison.Ordinal) ? TextKind.Other
            : start.StartsWith("DSAA", StringComparison.Ordinal) ? TextKind.Surfer
            : GridHeader().IsMatch(start) ? TextKind.Grid
            : Path.GetExtension(path).ToLowerInvariant() is ".xyz" or ".csv" or ".txt" or ".tsv" or ".asc" && ThreeNumbers().IsMatch(start) ? TextKind.Points
            : TextKind.Other;
    }

    /// <summary>Writes the plain file in <paramref name="folder"/>, with the .prj if there is one, and gives its path.</summary>
    public string Tidy(TextKind kind, string folder)
    {
        string tidy = Path.Join(folder, kind == TextKind.Surfer ? "grid.grd" : "grid.asc");
        using (var writer = new StreamWriter(tidy, append: false, Encoding.ASCII, 1 << 16) { NewLine = "\n" })
        {
            if (kind == TextKind.Points)
                new PointGrid(this).WriteTo(writer);
            else if (kind == TextKind.Grid)
                AsciiGrid.Tidy(this, writer);
            else
                AsciiGrid.TidySurfer(this, writer);
        }

        if (((string[])[".prj", ".PRJ"]).Select(extension => Path.ChangeExtension(path, extension)).FirstOrDefault(File.Exists) is { } crs)
        {
            using StreamReader reader = TextFile.Open(crs);
            File.WriteAllText(Path.ChangeExtension(tidy, ".prj"), reader.ReadToEnd());
        }

        return tidy;
    }

    /// <summary>The lines that are not blank, numbered from 1.</summary>
    public IEnumerable<(long Number, string Text)> Lines()
    {
        using StreamReader reader = TextFile.Open(path);
        for (long number = 1; reader.ReadLine() is { } line; number++, work.ThrowIfStopped())
        {
            if (line.AsSpan().ContainsAnyExcept(Blanks))
                yield return (number, line);
        }
    }

    public void RequireRoom(long width, long height)
    {
        if (options.IsWhole)
            MemoryNeeds.Require(source, width, height, MemoryNeeds.Routing);
    }

    /// <summary>Takes the decimal mark from the first number that shows one.</summary>
    /// <param name="hint">The mark that the file's header uses.</param>
    public void SettleMark(IEnumerable<string> numbers, DecimalMark? hint = null)
    {
        string? doubtful = null;
        DecimalMark? found = options.DecimalMark;
        foreach (string number in numbers.TakeWhile(_ => found is null).Where(number => number.AsSpan().ContainsAny('.', ',')))
        {
            found = Numbers.MarkOf(number);
            doubtful ??= Numbers.DoubtfulMark(number) == DecimalMark.Comma ? number : null;
        }

        mark = found ?? (doubtful is null ? DecimalMark.Point
            : hint == DecimalMark.Comma ? DecimalMark.Comma
            : throw Unreadable.Because(source, $"it is unclear whether '{doubtful}' has decimals or thousands", "Give -DecimalMark Comma or Point"));
    }

    /// <summary>NaN for the words that programs write for a missing value.</summary>
    public double Number(string word, long line)
    {
        bool isPlain = !word.Contains(mark == DecimalMark.Point ? ',' : '.', StringComparison.Ordinal);
        if (isPlain && double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return double.IsFinite(value) ? value : double.NaN;
        return word.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NULL" or "*" or "" or "INF" or "-INF" ? double.NaN
            : Numbers.Parse(word, mark) ?? throw Unreadable.Because(
                source, Invariant($"'{word[..Math.Min(word.Length, 40)]}' on line {line} is no number with a decimal {mark.ToString().ToLowerInvariant()}"), "Mend it, or give -DecimalMark");
    }

    [GeneratedRegex(@"^[\s""]*n(cols|rows)[\s;,""]+\d", RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.CultureInvariant)]
    private static partial Regex GridHeader();

    [GeneratedRegex(@"\d[ \t;,""]+[-+−]?[\d.]+(,\d+)?[ \t;,""]+[-+−]?\d")]
    private static partial Regex ThreeNumbers();
}
