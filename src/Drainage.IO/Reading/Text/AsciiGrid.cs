namespace Drainage.IO.Reading.Text;

/// <summary>Checks and tidies ESRI and Surfer text grids.</summary>
internal static class AsciiGrid
{
    /// <summary>Stands for every missing value in a tidied grid.</summary>
    private const string Missing = "-3.4e38";

    private static readonly char[] Gaps = [' ', '\t', ';', '"', '\u00A0', '\u001A'];
    private static readonly string[] Keys = ["ncols", "nrows", "xllcorner", "xllcenter", "yllcorner", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];

    public static void Tidy(TextRaster text, TextWriter writer)
    {
        var header = new Dictionary<string, double>();
        DecimalMark? hint = null;
        long last = 0;
        foreach (var (number, line) in text.Lines())
        {
            string[] words = Words(line);
            string key = words.FirstOrDefault("").ToLowerInvariant().Replace("centre", "center", StringComparison.Ordinal);
            key = key is "nodata" or "nodatavalue" ? "nodata_value" : key;
            if (words.Length > 1 && Keys.Contains(key))
            {
                hint ??= Numbers.MarkOf(words[1]);
                header[key] = Numbers.Parse(words[1], Numbers.MarkOf(words[1]) ?? Numbers.DoubtfulMark(words[1]) ?? DecimalMark.Point) ?? double.NaN;
            }
            else if (header.Count > 0 || number > TextRaster.MostTitleLines)
            {
                break;
            }

            last = number;
        }

        double Need(params string[] keys) => keys.Select(key => header.GetValueOrDefault(key, double.NaN)).Where(double.IsFinite).Cast<double?>().FirstOrDefault()
            ?? throw Unreadable.Because(text.Source, $"its header has no number for {keys[0]}", "Mend the header");
        var (width, height, across, down) = (Need("ncols"), Need("nrows"), Need("cellsize", "dx"), Need("cellsize", "dy"));
        if (!(IsCount(width) && IsCount(height) && across > 0 && down > 0))
            throw Unreadable.Because(text.Source, "its ncols, nrows and cellsize are not all above zero", "Mend the header");
        double left = Need("xllcorner", "xllcenter") - (header.ContainsKey("xllcorner") ? 0 : across / 2);
        double bottom = Need("yllcorner", "yllcenter") - (header.ContainsKey("yllcorner") ? 0 : down / 2), noData = header.GetValueOrDefault("nodata_value", double.NaN);

        IEnumerable<double> values = Values(text, text.Lines().SkipWhile(line => line.Number <= last), (long)width, (long)height, hint);
        Write(writer, (int)width, (int)height, new(left, bottom), (across, down), values.Select(value => value == noData ? double.NaN : value));
    }

    public static void TidySurfer(TextRaster text, TextWriter writer)
    {
        const int HeaderLines = 5;
        double[] header = [.. text.Lines().Take(HeaderLines).Skip(1).SelectMany(line => Words(line.Text)).Select(word => Numbers.Parse(word.Replace(',', '.'), DecimalMark.Point) ?? double.NaN)];
        if (header.Length != 8 || !IsCount(header[0]) || !IsCount(header[1]) || !header.All(double.IsFinite))
            throw Unreadable.Because(text.Source, "its header is not four lines of two numbers", "Mend the header");
        writer.WriteLine("DSAA");
        foreach (double[] pair in header.Chunk(2))
            writer.WriteLine(Invariant($"{pair[0]} {pair[1]}"));
        WriteRows(writer, Values(text, text.Lines().Skip(HeaderLines), (long)header[0], (long)header[1], null), (int)header[0]);
    }

    /// <param name="values">North row first; NaN where missing.</param>
    public static void Write(TextWriter writer, int width, int height, MapPoint southWest, (double Width, double Height) cell, IEnumerable<double> values)
    {
        writer.WriteLine(Invariant($"ncols {width}\nnrows {height}\nxllcorner {southWest.X}\nyllcorner {southWest.Y}\ndx {cell.Width}\ndy {cell.Height}\nnodata_value {Missing}"));
        WriteRows(writer, values, width);
    }

    private static bool IsCount(double value) => double.IsInteger(value) && value is >= 1 and <= int.MaxValue;

    private static string[] Words(string line) => line.Split(Gaps, StringSplitOptions.RemoveEmptyEntries);

    private static void WriteRows(TextWriter writer, IEnumerable<double> values, int width)
    {
        Span<char> digits = stackalloc char[32];
        long count = 0;
        foreach (double value in values)
        {
            writer.Write(!double.IsNaN(value) && value.TryFormat(digits, out int length, default, System.Globalization.CultureInfo.InvariantCulture) ? digits[..length] : Missing);
            writer.Write(++count % width == 0 ? '\n' : ' ');
        }
    }

    private static IEnumerable<double> Values(TextRaster text, IEnumerable<(long Number, string Text)> lines, long width, long height, DecimalMark? hint)
    {
        text.RequireRoom(width, height);
        text.SettleMark(lines.Where(line => line.Text.AsSpan().ContainsAny('.', ',')).SelectMany(line => Words(line.Text)), hint);
        long count = 0;
        foreach (var (number, line) in lines)
        {
            // Some programs add notes below the last row.
            if (count == width * height && !Words(line).Take(1).Any(word => word.Any(char.IsAsciiDigit)))
                break;
            foreach (string word in Words(line))
            {
                count++;
                yield return text.Number(word, number);
            }
        }

        if (count != width * height)
            throw Unreadable.Because(text.Source, Invariant($"its header promises {width} x {height} values, but it has {count}"));
    }
}
