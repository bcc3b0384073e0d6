using Drainage.Basins;
using Drainage.Execution;

namespace Drainage.Products;

/// <summary>One basin for each segment (TerraHidro), with small ones merged along the river (Mao et al. 2014).</summary>
internal static class Subbasins
{
    /// <summary>A basin has the id and Pfafstetter code of its lowest segment.</summary>
    public static Basin[] Find(StreamNetwork network, double leastArea, Work work)
    {
        Lineage lineage = network.Lineage.Then($"Get-Subbasin -MinimumArea {leastArea}");
        int[] outlets = Outlets(network), kept = [.. Enumerable.Range(1, network.Reaches.Count)];
        var map = new BasinMap(network, lineage, outlets, nested: false, work);
        if (leastArea > 0)
        {
            kept = LargeEnough(map, leastArea);
            map = new(network, lineage, [0, .. kept.Select(id => outlets[id])], nested: false, work);
        }

        string[] codes = new Pfafstetter(network.Reaches, network.Drained, work).Codes;
        return [.. kept.Select((id, index) => new Basin(map, index + 1, Invariant($"Sub-basin {id}"))
        {
            Id = id,
            ToId = map.Below[index + 1] is > 0 and var below && network.Reaches[id - 1].To >= 0 ? kept[below - 1] : 0,
            Pfaf = codes[id - 1],
        })];
    }

    /// <summary>By segment id, its lowest cell. Of the segments that meet at a mouth, the largest owns that cell.</summary>
    public static int[] Outlets(StreamNetwork network)
    {
        var owned = new HashSet<int>();
        return [0, .. network.Reaches.Select(reach => reach.Cells[reach.To < 0 && owned.Add(reach.Cells[^1]) ? ^1 : ^2])];
    }

    /// <summary>A small basin joins the one below it. One at a mouth has none below, so it takes in the largest above it.</summary>
    private static int[] LargeEnough(BasinMap map, double leastArea)
    {
        double[] areas = Array.ConvertAll(map.Totals, total => total.SquareKilometres);
        bool[] merged = new bool[areas.Length];
        int[] largestAbove = new int[areas.Length];
        for (int id = areas.Length - 1; id > 0; id--)
        {
            int below = map.Below[id], above = largestAbove[id];
            if (areas[id] < leastArea && below == 0)
            {
                merged[above] = true;
                continue;
            }

            merged[id] = areas[id] < leastArea;
            areas[below] += merged[id] ? areas[id] : 0;
            int offered = merged[id] ? above : id;
            if (offered != 0 && (largestAbove[below] == 0 || areas[offered] > areas[largestAbove[below]]))
                largestAbove[below] = offered;
        }

        return [.. Enumerable.Range(1, areas.Length - 1).Where(id => !merged[id])];
    }
}
