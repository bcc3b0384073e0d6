using Drainage.Basins;
using Drainage.Execution;
using Drainage.Networks;
using Drainage.Products;

namespace Drainage.Warnings;

/// <summary>What was found for a gauge.</summary>
/// <param name="Cells">The number of cells that drain through its main outlet.</param>
/// <param name="AreaKm2">
/// The whole upstream area, including that of gauges upstream, which a split basin leaves out.
/// </param>
internal sealed record GaugeFinding(UserPoint Gauge, long Cells, double AreaKm2, bool IsOnStream, bool IsComplete);

/// <summary>Names the gauges whose basins should not be trusted. The first few get a warning each.</summary>
internal sealed class GaugeWarnings(string demName, StreamRule rule, Snapping snapping, Work work)
{
    private const int MostWarnings = 10;

    /// <summary>How far a basin may be from its published area, as a share of that.</summary>
    private const double Tolerance = 0.1;

    public static void WarnOfSharedCells(List<(string Owner, string LeftOut)> pairs, Work work)
    {
        foreach (var (owner, leftOut) in pairs.Take(MostWarnings))
        {
            work.Warn(new(
                Problem.OutletsShareCell,
                $"Outlets '{owner}' and '{leftOut}' fall in the same cell, so '{owner}' has the land "
                + $"and '{leftOut}' has no basin."));
        }

        int more = pairs.Count - MostWarnings;
        if (more > 0)
            work.Warn(Invariant($"{more} more outlets share a cell with an earlier one, and have no basin."));
    }

    public void WarnOf(GaugeFinding[] findings)
    {
        string relation = rule.Heads == StreamHeads.Area ? "below" : "off the streams of";
        string shortfall = $"{relation} {rule.AsParameters()}";
        Warn(findings.Where(IsTiny), found => Tiny(found, shortfall), $"are {shortfall}");
        Warn(findings.Where(IsOffItsArea), OffItsArea, "are over 10% from their given area");
        Warn(findings.Where(found => !found.IsComplete), CutOff, "reach the rim or nodata, and may be too small");
    }

    /// <summary>A given area tells better than the threshold whether a gauge has found its river.</summary>
    private static bool IsTiny(GaugeFinding found) =>
        found is { Gauge: { AreaKm2: null, Cells: [] }, IsOnStream: false };

    private static bool IsOffItsArea(GaugeFinding found) =>
        Math.Abs(found.AreaKm2 / found.Gauge.AreaKm2 - 1 ?? 0) > Tolerance;

    private static Message Tiny(GaugeFinding found, string shortfall) => new(
        Problem.OutletOffStream,
        Invariant($"The watershed of '{found.Gauge.Name}' has only {found.Cells} cells, ")
        + $"{shortfall}: the point may lie beside its river.");

    private Message CutOff(GaugeFinding found) => new(
        Problem.IncompleteBasin,
        $"The watershed of '{found.Gauge.Name}' reaches the rim of '{demName}' or nodata, so it may go on beyond and "
        + "be too small: Complete is false.");

    private Message OffItsArea(GaugeFinding found) => new(
        snapping.Mode == SnapMode.Area ? Problem.AreaOutOfReach : Problem.OffGivenArea,
        Invariant($"The watershed of '{found.Gauge.Name}' is {found.AreaKm2:0.###} square kilometres, but ")
        + Invariant($"its given area is {found.Gauge.AreaKm2:0.###}."));

    /// <param name="fault">The words that follow "more watersheds" in the summary.</param>
    private void Warn(IEnumerable<GaugeFinding> doubtful, Func<GaugeFinding, Message> explain, string fault)
    {
        GaugeFinding[] all = [.. doubtful];
        foreach (GaugeFinding found in all.Take(MostWarnings))
            work.Warn(explain(found));
        string[] others = [.. all.Skip(MostWarnings).Select(found => $"'{found.Gauge.Name}'")];
        if (others.Length > 0)
            work.Warn(Invariant($"{others.Length} more watersheds {fault}: {NameList.Of(others)}."));
    }
}
