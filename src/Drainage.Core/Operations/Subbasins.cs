using Drainage.Basins;
using Drainage.Execution;
using Drainage.Products;
using Drainage.Warnings;

namespace Drainage.Operations;

/// <summary>The basins of a network's segments.</summary>
internal static class Subbasins
{
    /// <summary>A basin has the id and Pfafstetter code of its lowest segment.</summary>
    public static Basin[] Find(StreamNetwork network, double leastArea, Work work)
    {
        if (network.Cells.Reaches.Count == 0)
            Omissions.WarnOfNoBasins(network, work);
        int[] outlets = SegmentBasins.Outlets(network.Cells.Reaches);
        int[] ids = [.. Enumerable.Range(1, network.Cells.Reaches.Count)];
        var map = new BasinMap(network.Cells.Flow.Graph, outlets, nested: false, work);
        if (leastArea > 0)
        {
            ids = SegmentBasins.LargeEnough(map, leastArea);
            map = new(network.Cells.Flow.Graph, [0, .. ids.Select(id => outlets[id])], nested: false, work);
        }

        Lineage lineage = network.Lineage.Then($"Get-Subbasin -MinimumArea {leastArea}");
        string[] codes = OutletCodes.OfSegments(network.Graph, network.Grid, work).Codes;
        var completeness = Completeness.Of(map, network.Cells.Flow.Graph, network.SourceDem?.Surface.Heights, work);
        return [.. ids.Select((id, index) => BasinOf(id, piece: index + 1))];

        Basin BasinOf(int id, int piece)
        {
            int below = map.Below[piece];
            int toId = below > 0 && network.Cells.Reaches[id - 1].To >= 0 ? ids[below - 1] : 0;
            int[] roots = [piece];
            BasinRecord record = map.Describe(roots, id, toId, Invariant($"Sub-basin {id}"), snapM: 0, codes[id - 1]);
            return new(new(network, map, roots, record, completeness.IsComplete(roots)), lineage);
        }
    }
}
