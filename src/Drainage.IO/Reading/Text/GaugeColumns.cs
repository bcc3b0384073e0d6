using System.Globalization;
using System.Text.RegularExpressions;

namespace Drainage.IO.Reading.Text;

/// <summary>Finds the numbers among the columns of a list of gauges, and above all their published areas.</summary>
/// <param name="mark">That of the list, for a column that does not show its own.</param>
internal sealed partial class GaugeColumns(string source, DecimalMark mark)
{
    private const string UsualAreaField = "area_km2", VolumeField = "volume_m3";

    /// <param name="field">Null for the usual column, which need not be there.</param>
    /// <param name="isNeeded">Whether the gauges are to be snapped by it.</param>
    public List<UserPoint> WithAreas(List<UserPoint> gauges, string? field, bool isNeeded, Work work)
    {
        string[] header = HeaderOf(gauges);
        int place = Array.FindIndex(header, title => Letters(title) == Letters(field ?? UsualAreaField));
        if (place < 0)
            return gauges.Count > 0 && (isNeeded || field is not null) ? throw NoAreas(field, header) : gauges;

        DecimalMark own = MarkOf(gauges, place);
        var unusable = new List<string>();
        List<UserPoint> found = gauges.ConvertAll(WithArea);
        if (unusable.Count > 0)
        {
            string effect = isNeeded ? "They are snapped to the nearest stream" : "Their basins are not checked";
            work.Warn($"'{source}' gives no area in '{header[place]}' for {NameList.Of(unusable)}. {effect}.");
        }

        return found;

        UserPoint WithArea(UserPoint gauge)
        {
            // The area of a lake is that of its water, unless the user says otherwise.
            if (gauge.Cells.Length > 0 && field is null)
                return gauge;
            string text = gauge.Columns[place].Text;
            double? area = Numbers.Parse(text, own) is > 0 and { } parsed ? parsed : null;
            if (area is null && (isNeeded || text.Length > 0))
                unusable.Add($"'{gauge.Name}'");
            return gauge with { AreaKm2 = area, Columns = [.. gauge.Columns.Where((_, column) => column != place)] };
        }
    }

    /// <summary>One amount that cannot be used fails them all, since the flood would be wrong without it.</summary>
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
    public List<UserPoint> WithNumbers(List<UserPoint> gauges)
    {
        DecimalMark?[] marks = [.. HeaderOf(gauges).Select((_, place) => MarkIfNumbers(gauges, place))];
        return gauges.ConvertAll(gauge => gauge with { Columns = [.. gauge.Columns.Zip(marks, Typed)] });

        static UserColumn Typed(UserColumn column, DecimalMark? mark) =>
            mark is null ? column : column with { Number = Exact(column.Text, mark.Value) };
    }

    private static string[] HeaderOf(List<UserPoint> gauges) =>
        [.. gauges.FirstOrDefault()?.Columns.Select(column => column.Header) ?? []];

    private static string Letters(string title) =>
        string.Concat(title.Replace('²', '2').Replace('³', '3').Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static double? Exact(string text, DecimalMark mark)
    {
        bool hasOtherMark = text.Contains(mark == DecimalMark.Point ? ',' : '.');
        if (hasOtherMark || !PlainNumber().IsMatch(text))
            return null;
        return double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
    }

    /// <summary>No leading zero, and no more whole digits than a spreadsheet keeps.</summary>
    [GeneratedRegex("^-?(0|[1-9][0-9]{0,14})([.,][0-9]+)?$")]
    private static partial Regex PlainNumber();

    private DecimalMark? MarkIfNumbers(List<UserPoint> gauges, int place)
    {
        DecimalMark own = MarkOf(gauges, place);
        IEnumerable<string> texts = gauges.Select(gauge => gauge.Columns[place].Text).Where(text => text.Length > 0);
        return texts.All(text => Exact(text, own) is not null) ? own : null;
    }

    private DecimalMark MarkOf(List<UserPoint> gauges, int place) => gauges
        .Select(gauge => Numbers.MarkOf(gauge.Columns[place].Text))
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
