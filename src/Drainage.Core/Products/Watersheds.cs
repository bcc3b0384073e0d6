using Drainage.Basins;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Products;

/// <summary>The basins of any number of outlets, in one sweep.</summary>
internal static class Watersheds
{
    private const int MostWarnings = 10;

    /// <summary>One basin for each river mouth, largest first.</summary>
    public static Basin[] AtMouths(StreamNetwork network, Work work)
    {
        DrainedLand drained = network.Drained;
        Outlet[] outlets =
        [
            .. drained.Graph.Directions.CellsWith(Direction.Outlet)
                .Where(network.IsStream)
                .OrderByDescending(cell => drained.Cells[cell])
                .Select((cell, index) => new Outlet(index + 1, BasinRecord.NameAtMouth(index + 1), cell, SnapM: null)),
        ];
        if (outlets.Length == 0)
            work.Warn(NoStreams(network));
        return Delineate(network, network.Lineage.Then($"Get-Watershed"), outlets, nested: true, work);
    }

    /// <summary>A gauge off the land is reported, and the others go on.</summary>
    public static Basin[] AtGauges(
        StreamNetwork network, IReadOnlyList<Gauge> gauges, Snapping snapping, bool split, string parameters, Work work)
    {
        var places = new SnappedCell?[gauges.Count];
        work.For(gauges.Count, index =>
            places[index] = snapping.Find(gauges[index].Point, network.Drained, network.IsStream));

        var outlets = new List<Outlet>();
        foreach (var (gauge, place) in gauges.Zip(places))
        {
            if (place is { } snapped)
                outlets.Add(new(gauge.Id, gauge.Name, snapped.Cell, snapped.Metres));
            else
                work.Report(OffTheLand(gauge, network));
        }

        if (split)
            outlets = OneInEachCell(outlets, work);
        WarnOfTiny(outlets, network, work);
        Lineage lineage = network.Lineage.Then($"Get-Watershed{parameters}");
        return Delineate(network, lineage, [.. outlets], nested: !split, work);
    }

    public static string NoStreams(StreamNetwork network) =>
        $"'{network.Name}' has no stream at {network.Rule.AsParameters()}, so it has no basins. "
        + "Give a lower -Threshold or -ThresholdArea.";

    /// <summary>No land lies between two outlets in one cell, so only the first has a basin of its own.</summary>
    private static List<Outlet> OneInEachCell(List<Outlet> outlets, Work work)
    {
        List<Outlet> kept = [.. outlets.DistinctBy(outlet => outlet.Cell)];
        Dictionary<int, Outlet> owners = kept.ToDictionary(outlet => outlet.Cell);
        List<Outlet> leftOut = [.. outlets.Except(kept)];
        foreach (Outlet outlet in leftOut.Take(MostWarnings))
        {
            string owner = owners[outlet.Cell].Name;
            work.Warn(
                $"Outlets '{owner}' and '{outlet.Name}' fall in the same cell, so under -Split '{owner}' has the land "
                + $"and '{outlet.Name}' has no basin. Move one, lower -SnapDistance, or leave out -Split.");
        }

        int more = leftOut.Count - MostWarnings;
        if (more > 0)
            work.Warn(Invariant($"{more} more outlets share a cell with an earlier one, and have no basin."));
        return kept;
    }

    private static void WarnOfTiny(List<Outlet> outlets, StreamNetwork network, Work work)
    {
        string relation = network.Rule.Heads == StreamHeads.Area ? "below" : "off the streams of";
        string shortfall = $"{relation} {network.Rule.AsParameters()}";
        List<Outlet> tiny = outlets.FindAll(outlet => !network.IsStream(outlet.Cell));
        foreach (Outlet outlet in tiny.Take(MostWarnings))
        {
            int cells = network.Drained.Cells[outlet.Cell];
            work.Warn(
                Invariant($"The watershed of '{outlet.Name}' has only {cells} cells, {shortfall}: ")
                + "the point may lie beside its river. Raise -SnapDistance, or move it.");
        }

        int more = tiny.Count - MostWarnings;
        const string Cure = "Sort the basins by Cells to see them";
        if (more > 0)
            work.Warn(Invariant($"{more} more watersheds are {shortfall}. {Cure}."));
    }

    private static DrainageException OffTheLand(Gauge gauge, StreamNetwork network)
    {
        MapPoint low = network.Grid.Point(network.Grid.Height, 0), high = network.Grid.Point(0, network.Grid.Width);
        return new(
            ErrorId.OutletOutsideDem,
            $"Outlet '{gauge.Name}' at {Text(gauge.Point)} is not on the land of '{network.Name}', which spans "
            + $"{Text(low)} to {Text(high)}. "
            + "Check that x and y are not swapped, and give -Crs if they are in another CRS.");

        static string Text(MapPoint point) => Invariant($"({point.X:G9}, {point.Y:G9})");
    }

    /// <summary>Outlets in one cell share a piece.</summary>
    private static Basin[] Delineate(StreamNetwork network, Lineage lineage, Outlet[] outlets, bool nested, Work work)
    {
        Outlet[] distinct = [.. outlets.DistinctBy(outlet => outlet.Cell)];
        var map = new BasinMap(network.Flow.Graph, [0, .. distinct.Select(outlet => outlet.Cell)], nested, work);
        var codes = new OutletCodes(network.Reaches, network.Drained, work);
        return Array.ConvertAll(outlets, BasinOf);

        Basin BasinOf(Outlet outlet)
        {
            int piece = map.Pieces[outlet.Cell], below = map.Below[piece];
            int toId = below > 0 ? distinct[below - 1].Id : 0;
            bool holdsWholeStream = nested && network.IsStream(outlet.Cell);
            string? code = holdsWholeStream ? codes.OfWatershed(outlet.Cell) : codes.OfSegment(outlet.Cell);
            BasinRecord record = map.Describe(piece, outlet.Id, toId, outlet.Name, outlet.SnapM ?? 0, code);
            return new(network, lineage, map, piece, record) { IsGauged = outlet.SnapM is not null };
        }
    }

    /// <param name="SnapM">Null for a river mouth.</param>
    private sealed record Outlet(int Id, string Name, int Cell, double? SnapM);
}
