using System.Globalization;
using System.Text.RegularExpressions;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading.Workbooks;

/// <summary>A workbook's cell as the text of a table. A number keeps all its digits, however few are shown.</summary>
internal static partial class CellText
{
    /// <param name="format">The cell's number format.</param>
    public static string Of(object? value, string format) => value switch
    {
        null => "",
        bool truth => truth ? "1" : "0",
        int whole => OfNumber(whole, format),
        double number => OfNumber(number, format),
        DateTime time => OfTime(time, Literals().Replace(format, "")),
        TimeSpan span => OfSpan(span),
        _ => $"{value}".Trim(),
    };

    /// <summary>A format of nothing but zeros makes an id of a number. .NET reads such a format alike.</summary>
    private static string OfNumber(double number, string format)
    {
        Match padding = Padding().Match(format);
        return padding.Success && number >= 0 && double.IsInteger(number)
            ? number.ToString(padding.Groups["zeros"].Value, CultureInfo.InvariantCulture)
            : Numbers.AsStored(number);
    }

    private static string OfTime(DateTime time, string format)
    {
        const string Day = "yyyy/MM/dd";
        string clock = time.Millisecond == 0 ? "HH:mm:ss" : "HH:mm:ss.fff";
        bool showsDay = format.AsSpan().ContainsAny("dDyY"), showsClock = format.AsSpan().ContainsAny("hHsS");
        string shown = !showsClock ? Day : showsDay ? $"{Day} {clock}" : clock;
        return time.ToString(shown, CultureInfo.InvariantCulture);
    }

    /// <summary>Elapsed hours are also how a spreadsheet is made to show degrees, minutes and seconds.</summary>
    private static string OfSpan(TimeSpan span)
    {
        var size = TimeSpan.FromMilliseconds(Math.Round(span.Duration().TotalMilliseconds));
        string sign = span < TimeSpan.Zero ? "-" : "";
        return Invariant($"{sign}{(long)size.TotalHours:00}:{size.Minutes:00}:{size.TotalSeconds % 60:00.###}");
    }

    /// <summary>Matches 00000000, "0"0 or 00\-0000, with any colour or locale before it.</summary>
    [GeneratedRegex("""^(\[[^\]]*\])*(?<zeros>(0|\\0|"0+")0(0|\\?[- ]|"[- ]")*)(;|$)""")]
    private static partial Regex Padding();

    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();
}
