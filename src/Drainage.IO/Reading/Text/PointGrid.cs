using System.Text.RegularExpressions;

namespace Drainage.IO.Reading.Text;

/// <summary>Rows of x, y and z that lie on a regular grid, in any order and perhaps with gaps.</summary>
internal sealed partial class PointGrid
{
    /// <summary>Points that fill less of their grid than one cell in this many are scattered, not gridded.</summary>
    private const int Sparsest = 100;

    private readonly TextRaster text;
    private readonly List<(double X, double Y, double Z)> points = [];

    public PointGrid(TextRaster text)
    {
        this.text = text;
        var titles = text.Lines().Take(TextRaster.MostTitleLines + 1).TakeWhile(line => !IsData(line.Text)).ToList();
        var rows = text.Lines().Skip(titles.Count);
        Func<string, string[]> split = SplitterFor(rows.FirstOrDefault().Text ?? "");
        int[] columns = Columns(titles.Count == 0 ? [] : split(titles[^1].Text), split(rows.FirstOrDefault().Text ?? "").Length);
        text.SettleMark(rows.SelectMany(row => split(row.Text)));
        int fields = 0;
        foreach (var (line, row) in rows)
        {
            string[] words = split(row);
            fields = fields == 0 ? words.Length : fields;
            if (words.Length != fields || words.Length <= columns.Max())
                throw Unreadable.Because(text.Source, Invariant($"line {line} has {words.Length} fields"), "Give every line an x, a y and a z");
            points.Add((text.Number(words[columns[0]], line), text.Number(words[columns[1]], line), text.Number(words[columns[2]], line)));
        }
    }

    public void WriteTo(TextWriter writer)
    {
        Axis across = Fit(points.Select(point => point.X)), up = Fit(points.Select(point => point.Y));
        if ((double)across.Count * up.Count > (double)Sparsest * points.Count)
            throw Irregular();
        text.RequireRoom(across.Count, up.Count);
        double[] cells = new double[across.Count * up.Count];
        Array.Fill(cells, double.NaN);
        foreach (var (x, y, z) in points)
        {
            ref double cell = ref cells[(up.Count - 1 - up.IndexOf(y)) * across.Count + across.IndexOf(x)];
            cell = double.IsNaN(cell) || cell == z ? z : throw Unreadable.Because(text.Source, Invariant($"it has two heights at ({x}, {y})"), "Remove one of them");
        }

        AsciiGrid.Write(writer, across.Count, up.Count, new(across.First - across.Step / 2, up.First - up.Step / 2), (across.Step, up.Step), cells);
    }

    /// <summary>Two numbers are enough, so that a first row with a bad height is not mistaken for a title.</summary>
    private static bool IsData(string line) => SplitterFor(line)(line).Count(word => Numbers.Parse(word, DecimalMark.Point).HasValue || Numbers.Parse(word, DecimalMark.Comma).HasValue) >= 2
        && !Titles().IsMatch(line);

    /// <summary>A comma divides fields only where nothing else does, or where a space follows it.</summary>
    private static Func<string, string[]> SplitterFor(string sample)
    {
        sample = sample.Trim();
        char delimiter = sample.Contains(';') ? ';' : sample.Contains('\t') ? '\t'
            : sample.Contains(", ", StringComparison.Ordinal) || sample.Contains("\",", StringComparison.Ordinal) || !sample.Contains(' ') ? ',' : ' ';
        return delimiter == ' ' ? line => line.Split([' ', '\t', '"'], StringSplitOptions.RemoveEmptyEntries)
            : line => line.Contains('"') ? [.. Fields().Matches(line.Replace(delimiter, '\n')).Select(field => field.Value.Replace('\n', delimiter).Trim(' ', '"'))]
            : line.Split(delimiter, StringSplitOptions.TrimEntries);
    }

    [GeneratedRegex(@"(?<=^|\n) *(""[^""]*""|[^\n]*)")]
    private static partial Regex Fields();

    [GeneratedRegex(@"^\s*#|^[\s""]*[a-z]{3,}\s", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Titles();

    private int[] Columns(string[] header, int fields)
    {
        int[] named = [Headers.Find(header, [.. Headers.Eastings, .. Headers.Longitudes]), Headers.Find(header, [.. Headers.Northings, .. Headers.Latitudes]), Headers.Find(header, Headers.Heights)];
        if (named is [>= 0 and var x, >= 0 and var y, < 0] && fields == 3)
            named[2] = 3 - x - y;
        return named.Min() >= 0 ? named : fields <= 3 ? [0, 1, 2]
            : throw Unreadable.Because(text.Source, Invariant($"it is unclear which of its {fields} columns are x, y and z"), "Add a header that names them");
    }

    /// <summary>Coordinates are rounded, so the step is measured over the whole span.</summary>
    private Axis Fit(IEnumerable<double> coordinates)
    {
        double[] values = [.. coordinates.Distinct().Order()];
        if (values.Length < 2 || !values.All(double.IsFinite))
            throw Irregular();
        double[] gaps = [.. values.Zip(values.Skip(1), (a, b) => b - a)];
        double noise = gaps.Max() * 1e-4, usual = gaps.Where(gap => gap > noise).DefaultIfEmpty(double.NaN).Min(), steps = gaps.Sum(gap => Math.Round(gap / usual));
        var axis = new Axis(values[0], (values[^1] - values[0]) / steps, (int)steps + 1);
        return steps < 1e8 && values.All(value => Math.Abs((value - axis.First) / axis.Step - axis.IndexOf(value)) < 0.1) ? axis : throw Irregular();
    }

    private DrainageException Irregular() => Unreadable.Because(text.Source, "its points do not lie on a regular grid", "Interpolate them first, with gdal_grid for example");

    private readonly record struct Axis(double First, double Step, int Count)
    {
        public int IndexOf(double value) => (int)Math.Round((value - First) / Step);
    }
}
