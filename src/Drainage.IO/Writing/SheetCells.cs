using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Drainage.IO.Writing;

/// <summary>Makes cells that a spreadsheet shows as the values that they were. Text is never a formula.</summary>
internal sealed partial class SheetCells(Spreadsheet book, Work work)
{
    /// <summary>Excel's limits.</summary>
    private const int MostLetters = 32_767;
    private const long LargestExact = 999_999_999_999_999;

    /// <summary>Excel has no day before 1900, and counts a 29 February in that year.</summary>
    private static readonly DateTime FirstDate = new(1900, 3, 1);

    private readonly Dictionary<string, StyleId> styles = [];

    /// <summary>Dates travel as text, so a column counts as dates only if all its values are.</summary>
    public static bool AreDates(IEnumerable<object?> column) =>
        column.OfType<object>().DefaultIfEmpty().All(value => value is string text && DateIn(text) is not null);

    public Cell Of(object? value, bool isDate) => value switch
    {
        string text when isDate && DateIn(text) is { } date && date.Time >= FirstDate =>
            new(date.Time, StyleOf(date.Format)),
        string text => new(Escaped(Fitted(text))),
        bool truth => new(truth),
        int whole => new(whole),
        long whole when whole is > LargestExact or < -LargestExact => new(Invariant($"{whole}")),
        long whole => new(whole),
        double number when double.IsFinite(number) => new(number),
        null or double => default,
        _ => throw new InvalidOperationException($"A sheet has no cell for a {value.GetType().Name}."),
    };

    /// <summary>A cell has no time zone, so its format shows that.</summary>
    private static (DateTime Time, string Format)? DateIn(string text)
    {
        Match date = Date().Match(text);
        if (!date.Success || !DateTime.TryParse(date.Groups["time"].Value, CultureInfo.InvariantCulture, out var time))
            return null;
        string clock = date.Groups["clock"].Success ? " hh:mm:ss" : "";
        string zone = date.Groups["zone"] is { Success: true } offset ? $"\"{offset.Value}\"" : "";
        return (time, $"yyyy-mm-dd{clock}{zone}");
    }

    /// <summary>The format spells what XML cannot hold as _x0001_, so text that looks so is escaped too.</summary>
    private static string Escaped(string text) =>
        NeedsEscape().Replace(text, match => Invariant($"_x{(int)match.Value[0]:X4}_"));

    [GeneratedRegex(
        "^(?<time>[0-9]{4}([-/])[0-9]{2}\\1[0-9]{2}(?<clock>[T ][0-9]{2}:[0-9]{2}(:[0-9]{2}(\\.[0-9]{1,7})?)?)?)"
        + "(?(clock)(?<zone>Z|[-+][0-9]{2}(:?[0-9]{2})?)?)\\z")]
    private static partial Regex Date();

    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{1,4}[_\x00-\x1F])"
        + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex NeedsEscape();

    private string Fitted(string text)
    {
        if (text.Length <= MostLetters)
            return text;
        work.Warn(
            Invariant($"A workbook holds {MostLetters} characters in a cell, so '{text[..30]}…' is cut short. ")
            + "A GeoPackage would keep it whole.");
        return text[..(char.IsHighSurrogate(text[MostLetters - 1]) ? MostLetters - 1 : MostLetters)];
    }

    private StyleId StyleOf(string format)
    {
        if (!styles.TryGetValue(format, out StyleId? style))
            styles[format] = style = book.AddStyle(new() { Format = NumberFormat.Custom(format) });
        return style;
    }
}
