using System.Globalization;
using System.Text.RegularExpressions;

namespace Drainage.IO.Reading.Text;

/// <summary>Coordinates as people type them: either decimal mark, grouped digits, a degree sign or a hemisphere.</summary>
internal static partial class Numbers
{
    /// <summary>The decimal mark that a number must be using; null if it has none, or could use either as 1,234 could.</summary>
    public static DecimalMark? MarkOf(string text)
    {
        text = Bare(text);
        int last = text.LastIndexOfAny(['.', ',']);
        if (last < 0 || EitherWay().IsMatch(text))
            return null;
        bool repeated = text.IndexOf(text[last], StringComparison.Ordinal) < last;
        return text[last] == ',' != repeated ? DecimalMark.Comma : DecimalMark.Point;
    }

    /// <summary>The mark of a number such as 1,234, which may be a decimal mark or may group digits.</summary>
    public static DecimalMark? DoubtfulMark(string text) => !EitherWay().IsMatch(Bare(text)) ? null : text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point;

    public static double? Parse(string text, DecimalMark mark)
    {
        string bare = Bare(text);
        if (mark == DecimalMark.Comma)
            bare = string.Concat(bare.Select(symbol => symbol == ',' ? '.' : symbol == '.' ? ',' : symbol));
        if (!Plain().IsMatch(bare) || !double.TryParse(bare, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
            return null;
        return text.AsSpan().IndexOfAny("SWsw") >= 0 ? -Math.Abs(value) : value;
    }

    private static string Bare(string text) => Decoration().Replace(text.Trim().Replace('−', '-'), "");

    [GeneratedRegex(@"^[NSEW]\s*|\s*°?\s*[NSEW]?$|(?<=\d)[\s'’](?=\d{3}(\D|$))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"^[-+]?(\d*|\d{1,3}(,\d{3})+)(\.\d*)?([eE][-+]?\d+)?$")]
    private static partial Regex Plain();
}
