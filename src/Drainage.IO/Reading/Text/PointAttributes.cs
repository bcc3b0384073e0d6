using System.Globalization;
using System.Text.RegularExpressions;

namespace Drainage.IO.Reading.Text;

/// <summary>Finds the numbers among the columns of a list of points, and above all their published areas.</summary>
/// <param name="mark">The decimal mark of the table, for a column that does not show its own.</param>
internal sealed partial class PointAttributes(string source, DecimalMark mark)
{
    private const string UsualAreaField = "area_km2", VolumeField = "volume_m3";

    /// <param name="field">The column of areas, or null for the usual one, which may be missing.</param>
    /// <param name="isNeeded">Whether the points are to be snapped by their areas.</param>
    public List<UserPoint> WithAreas(List<UserPoint> points, string? field, bool isNeeded, Work work)
    {
        string[] header = HeaderOf(points);
        int place = Array.FindIndex(header, title => Letters(title) == Letters(field ?? UsualAreaField));
        if (place < 0)
            return points.Count > 0 && (isNeeded || field is not null) ? throw NoAreas(field, header) : points;

        DecimalMark own = MarkOf(points, place);
        var unusable = new List<string>();
        List<UserPoint> found = points.ConvertAll(WithArea);
        if (unusable.Count > 0)
        {
            string effect = isNeeded ? "They are snapped to the nearest stream" : "Their basins are not checked";
            work.Warn($"'{source}' gives no area in '{header[place]}' for {NameList.Of(unusable)}. {effect}.");
        }

        return found;

        UserPoint WithArea(UserPoint point)
        {
            // The area of a lake is that of its water, unless the user says otherwise.
            if (point.Cells.Length > 0 && field is null)
                return point;
            string text = point.Columns[place].Text;
            double? area = Numbers.Parse(text, own) is > 0 and { } parsed ? parsed : null;
            if (area is null && (isNeeded || text.Length > 0))
                unusable.Add($"'{point.Name}'");
            return point with { AreaKm2 = area, Columns = [.. point.Columns.Where((_, column) => column != place)] };
        }
    }

    /// <summary>One unusable volume fails the whole table, since the flood would be wrong without it.</summary>
    public List<UserPoint> WithVolumes(List<UserPoint> inflows)
    {
        string[] header = HeaderOf(inflows);
        int place = Array.FindIndex(header, title => Letters(title) == Letters(VolumeField));
        if (place < 0)
            return inflows.Count > 0 ? throw NoVolumes(header) : inflows;

        DecimalMark own = MarkOf(inflows, place);
        return inflows.ConvertAll(inflow => Numbers.Parse(inflow.Columns[place].Text, own) is >= 0 and { } volume
            ? inflow with { VolumeM3 = volume }
            : throw NoVolume(inflow.Name, inflow.Columns[place].Text));
    }

    /// <summary>A column with one id such as 007, or one word, stays text throughout.</summary>
    public List<UserPoint> WithNumbers(List<UserPoint> points)
    {
        DecimalMark?[] marks = [.. HeaderOf(points).Select((_, place) => MarkIfNumbers(points, place))];
        return points.ConvertAll(point => point with { Columns = [.. point.Columns.Zip(marks, Typed)] });

        static UserColumn Typed(UserColumn column, DecimalMark? mark) =>
            mark is null ? column : column with { Number = Exact(column.Text, mark.Value) };
    }

    private static string[] HeaderOf(List<UserPoint> points) =>
        [.. points.FirstOrDefault()?.Columns.Select(column => column.Header) ?? []];

    private static string Letters(string title) =>
        string.Concat(title.Replace('²', '2').Replace('³', '3').Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static double? Exact(string text, DecimalMark mark)
    {
        bool hasOtherMark = text.Contains(mark == DecimalMark.Point ? ',' : '.');
        if (hasOtherMark || !PlainNumber().IsMatch(text))
            return null;
        return double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Matches a number without a leading zero, and with no more whole digits than a spreadsheet keeps.
    /// </summary>
    [GeneratedRegex("^-?(0|[1-9][0-9]{0,14})([.,][0-9]+)?$")]
    private static partial Regex PlainNumber();

    private DecimalMark? MarkIfNumbers(List<UserPoint> points, int place)
    {
        DecimalMark own = MarkOf(points, place);
        IEnumerable<string> texts = points.Select(point => point.Columns[place].Text).Where(text => text.Length > 0);
        return texts.All(text => Exact(text, own) is not null) ? own : null;
    }

    private DecimalMark MarkOf(List<UserPoint> points, int place) => points
        .Select(point => Numbers.MarkOf(point.Columns[place].Text))
        .OfType<DecimalMark>()
        .DefaultIfEmpty(mark)
        .CountBy(shown => shown)
        .MaxBy(count => count.Value)
        .Key;

    private static string Others(string[] header) => header.Length > 0 ? string.Join(", ", header) : "none";

    private DrainageException NoVolumes(string[] header) => new(
        ErrorId.InvalidArgument,
        $"'{source}' has no column '{VolumeField}'. Its other columns are: {Others(header)}. "
        + "Add one with the cubic metres of each inflow.");

    private DrainageException NoVolume(string name, string text) => new(
        ErrorId.InvalidArgument,
        $"'{source}' gives '{text}' as the {VolumeField} of '{name}'. Give a number of cubic metres, 0 or more.");

    private DrainageException NoAreas(string? field, string[] header) => new(
        ErrorId.InvalidArgument,
        new(
            Problem.NoAreaColumn,
            $"'{source}' has no column '{field ?? UsualAreaField}' with the published areas. "
            + $"Its other columns are: {Others(header)}."));
}
