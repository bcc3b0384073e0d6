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
        DrainedLand flow = network.Drained;
        IEnumerable<int> mouths = flow.Graph.Directions.CellsWith(Direction.Outlet).Where(cell => flow.Meets(cell, network.Threshold)).OrderByDescending(cell => flow.Cells[cell]);
        Outlet[] outlets = [.. mouths.Select((cell, index) => new Outlet(index + 1, Invariant($"Basin {index + 1}"), cell, SnapM: null))];
        return Delineate(network, network.Lineage.Then($"Get-Watershed"), outlets, nested: true, work);
    }

    /// <summary>A gauge off the land is reported, and the others go on.</summary>
    public static Basin[] AtGauges(StreamNetwork network, IReadOnlyList<Gauge> gauges, Snapping snapping, bool split, string parameters, Work work)
    {
        var places = new (int Cell, double Metres)?[gauges.Count];
        work.For(gauges.Count, index => places[index] = snapping.Find(gauges[index].Point, network.Drained, network.Threshold));
        var outlets = new List<Outlet>();
        foreach (var (gauge, place) in gauges.Zip(places))
        {
            if (place is var (cell, metres))
                outlets.Add(new(gauge.Id, gauge.Name, cell, metres));
            else
                work.Report(OffTheLand(gauge, network));
        }

        Outlet[] tiny = [.. outlets.Where(outlet => !network.Drained.Meets(outlet.Cell, network.Threshold))];
        foreach (Outlet outlet in tiny.Take(MostWarnings))
        {
            work.Warn(Invariant(
                $"The watershed of '{outlet.Name}' has only {network.Drained.Cells[outlet.Cell]} cells, below {network.Threshold}: the point may lie beside its river. Raise -SnapDistance, or move it."));
        }

        if (tiny.Length > MostWarnings)
            work.Warn(Invariant($"{tiny.Length - MostWarnings} more watersheds are below {network.Threshold}. Sort the basins by Cells to see them."));
        return Delineate(network, network.Lineage.Then($"Get-Watershed{parameters}"), [.. outlets], nested: !split, work);
    }

    private static DrainageException OffTheLand(Gauge gauge, StreamNetwork network)
    {
        MapPoint low = network.Grid.Point(network.Grid.Height, 0), high = network.Grid.Point(0, network.Grid.Width);
        return new(ErrorId.OutletOutsideDem, Invariant(
            $"Outlet '{gauge.Name}' at ({gauge.Point.X:G9}, {gauge.Point.Y:G9}) is not on the land of '{network.Name}', which spans ({low.X:G9}, {low.Y:G9}) to ({high.X:G9}, {high.Y:G9}). Check its CRS and that x and y are not swapped."));
    }

    /// <summary>Outlets in one cell share a piece.</summary>
    private static Basin[] Delineate(StreamNetwork network, Lineage lineage, Outlet[] outlets, bool nested, Work work)
    {
        Outlet[] distinct = [.. outlets.DistinctBy(outlet => outlet.Cell)];
        var map = new BasinMap(network, lineage, [0, .. distinct.Select(outlet => outlet.Cell)], nested, work);
        Func<int, string?> codeAt = Codes(network, nested, work);
        return Array.ConvertAll(outlets, outlet => new Basin(map, map.Pieces[outlet.Cell], outlet.Name)
        {
            Id = outlet.Id,
            ToId = map.Below[map.Pieces[outlet.Cell]] is > 0 and var below ? distinct[below - 1].Id : 0,
            SnapM = outlet.SnapM ?? 0,
            IsGauged = outlet.SnapM is not null,
            Pfaf = codeAt(outlet.Cell),
        });
    }

    /// <summary>A whole watershed takes the code of the smallest unit that holds it; any other basin that of the segment at its outlet.</summary>
    private static Func<int, string?> Codes(StreamNetwork network, bool whole, Work work)
    {
        var codes = new Pfafstetter(network.Reaches, network.Drained, work);
        int[] lowest = Subbasins.Outlets(network);
        Labels segments = network.Flow.Graph.LabelUpstream(lowest, work);
        ILookup<int, int> mouths = Enumerable.Range(0, network.Reaches.Count).Where(reach => network.Reaches[reach].To < 0).ToLookup(reach => network.Reaches[reach].Cells[^1]);
        return cell => segments[cell] == 0 ? null
            : !whole || !network.Drained.Meets(cell, network.Threshold) ? codes.Codes[segments[cell] - 1]
            : mouths[cell].Select(reach => codes.Enclosing[reach]).Aggregate(codes.Enclosing[segments[cell] - 1], Pfafstetter.Shared);
    }

    private sealed record Outlet(int Id, string Name, int Cell, double? SnapM);
}
