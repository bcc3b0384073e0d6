using Drainage.Basins;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Products;
using Drainage.Warnings;

namespace Drainage.Operations;

/// <summary>The basins of any number of outlets, in one sweep.</summary>
internal static class Watersheds
{
    /// <summary>One basin for each river mouth, largest first.</summary>
    public static Basin[] AtMouths(StreamNetwork network, Work work)
    {
        UpstreamArea upstream = network.Cells.Upstream;
        Outlet[] outlets =
        [
            .. upstream.Graph.Directions.CellsWith(Direction.Outlet)
                .Where(network.Cells.IsStream)
                .OrderByDescending(cell => upstream.Cells[cell])
                .Select((cell, index) => new Outlet(index + 1, BasinRecord.NameAtMouth(index + 1), [cell])),
        ];
        if (outlets.Length == 0)
            Omissions.WarnOfNoBasins(network, work);
        return Delineate(network, network.Lineage.Then($"Get-Watershed"), outlets, nested: true, work);
    }

    /// <summary>A gauge off the land is reported, and the others go on.</summary>
    public static Basin[] AtGauges(
        StreamNetwork network,
        IReadOnlyList<UserPoint> gauges,
        Snapping snapping,
        bool split,
        string parameters,
        Work work)
    {
        var placed = new Outlet?[gauges.Count];
        work.For(gauges.Count, index => placed[index] = Place(gauges[index], network, snapping));
        foreach (UserPoint gauge in gauges.Where((_, index) => placed[index] is null))
            work.Report(OffLand.Error("Outlet", gauge, network));

        Outlet[] outlets = [.. placed.OfType<Outlet>()];
        Lineage lineage = network.Lineage.Then($"Get-Watershed{parameters}");
        Basin[] basins = Delineate(network, lineage, split ? OneInEachCell(outlets, work) : outlets, !split, work);
        GaugeFinding[] findings = Array.ConvertAll(basins, basin => FindingOf(basin, snapping));
        new GaugeWarnings(lineage.Name, network.Cells.Rule, snapping, work).WarnOf(findings);
        return basins;
    }

    /// <summary>Gives null for a gauge that is off the land. A polygon is not moved.</summary>
    private static Outlet? Place(UserPoint gauge, StreamNetwork network, Snapping snapping)
    {
        UpstreamArea upstream = network.Cells.Upstream;
        Grid grid = network.Grid;
        if (gauge.Cells.Length > 0)
        {
            List<CellIndex> leaving = Exits.Of(gauge.Cells, cell => upstream.Graph.Directions[grid.Cell(cell)]);
            int[] exits = [.. leaving.Select(grid.Cell).OrderByDescending(cell => upstream.Cells[cell])];
            return exits.Length > 0 ? new(gauge.Id, gauge.Name, exits, gauge) : null;
        }

        SnapPlace? place = snapping.Find(gauge, grid, grid.Bounds, PlaceAt);
        return place is { } best ? new(gauge.Id, gauge.Name, [grid.Cell(best.Cell)], gauge, best.Metres) : null;

        SnapPlace? PlaceAt(CellIndex at)
        {
            int cell = grid.Cell(at);
            bool isStream = network.Cells.IsStream(cell);
            return upstream.Graph.IsInside(cell)
                ? new(at, Metres: 0, upstream.Cells[cell], upstream.SquareKilometres(cell), isStream)
                : null;
        }
    }

    private static GaugeFinding FindingOf(Basin basin, Snapping snapping)
    {
        UpstreamArea upstream = basin.Network.Cells.Upstream;
        double area = basin.Roots.Sum(root => upstream.SquareKilometres(basin.Map.Outlets[root]));
        bool isOnStream = basin.Network.Cells.IsStream(basin.OutletCell);
        UserPoint gauge = basin.Delineation.Gauge!;
        Outlet? nearest = snapping.Mode == SnapMode.Area && gauge.Cells.Length == 0
            ? Place(gauge, basin.Network, new(SnapMode.Nearest))
            : null;
        return new(gauge, upstream.Cells[basin.OutletCell], area, isOnStream, basin.Complete)
        {
            NearestKm2 = nearest is null ? null : upstream.SquareKilometres(nearest.Cells[0]),
            FindClosedBasin = basin.Network.SourceDem is { } dem
                ? (least, most) => ClosedBasin.Above(basin.OutletCell, upstream, dem.Surface.Heights, least, most)
                : null,
        };
    }

    /// <summary>No land lies between two outlets in one cell, so only the first has a basin of its own there.</summary>
    private static Outlet[] OneInEachCell(Outlet[] outlets, Work work)
    {
        var owners = new Dictionary<int, string>();
        var kept = new List<Outlet>();
        var shared = new List<(string Owner, string LeftOut)>();
        foreach (Outlet outlet in outlets)
        {
            int[] free = Array.FindAll(outlet.Cells, cell => !owners.ContainsKey(cell));
            foreach (int cell in free)
                owners[cell] = outlet.Name;
            if (free.Length > 0)
                kept.Add(outlet with { Cells = free });
            else
                shared.Add((owners[outlet.Cells[0]], outlet.Name));
        }

        GaugeWarnings.WarnOfSharedCells(shared, work);
        return [.. kept];
    }

    /// <summary>Outlets in one cell share a piece, which has the id of the first.</summary>
    private static Basin[] Delineate(StreamNetwork network, Lineage lineage, Outlet[] outlets, bool nested, Work work)
    {
        var idAt = new OrderedDictionary<int, int> { [0] = 0 };
        foreach (Outlet outlet in outlets)
        {
            foreach (int cell in outlet.Cells)
                idAt.TryAdd(cell, outlet.Id);
        }

        var map = new BasinMap(network.Cells.Flow.Graph, [.. idAt.Keys], nested, work);
        var completeness = Completeness.Of(map, network.Cells.Flow.Graph, network.SourceDem?.Surface.Heights, work);
        var codes = new OutletCodes(network.Graph, network.Cells.Reaches, network.Cells.Flow.Graph, work);
        return Array.ConvertAll(outlets, BasinOf);

        Basin BasinOf(Outlet outlet)
        {
            int[] roots = Array.ConvertAll(outlet.Cells, cell => map.Pieces[cell]);
            int main = outlet.Cells[0], toId = idAt.GetAt(map.Below[roots[0]]).Value;
            bool holdsWholeStream = nested && network.Cells.IsStream(main);
            string? code = holdsWholeStream ? codes.OfWatershed(main) : codes.OfSegment(main);
            BasinRecord record = map.Describe(roots, outlet.Id, toId, outlet.Name, outlet.SnapM, code);
            return new(new(network, map, roots, record, completeness.IsComplete(roots), outlet.Gauge), lineage);
        }
    }

    /// <param name="Cells">The one that drains most comes first.</param>
    /// <param name="Gauge">Null for a river mouth.</param>
    private sealed record Outlet(int Id, string Name, int[] Cells, UserPoint? Gauge = null, double SnapM = 0);
}
