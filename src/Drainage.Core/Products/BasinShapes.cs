using Drainage.Basins;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Products;

/// <summary>Basins, perhaps of several delineations, as polygons or as cells.</summary>
internal static class BasinShapes
{
    /// <summary>The polygons of each basin, in the order given.</summary>
    public static List<Polygon>[] Outlines(IReadOnlyList<Basin> basins, Work work)
    {
        work.Progress.Begin("Outlining basins");
        var found = new Dictionary<BasinMap, Dictionary<int, List<Polygon>>>();
        foreach (IGrouping<BasinMap, int> sameMap in basins.GroupBy(basin => basin.Map, basin => basin.Piece))
        {
            int[] pieces = [.. sameMap.Distinct()];
            found[sameMap.Key] = pieces.Zip(BasinOutlines.Trace(sameMap.Key, pieces, work)).ToDictionary();
        }

        return [.. basins.Select(basin => found[basin.Map][basin.Piece])];
    }

    /// <summary>Each cell holds the id of its basin; of the smallest, where basins overlap.</summary>
    public static Raster ToRaster(IReadOnlyList<Basin> basins)
    {
        Holders[] maps = [.. basins.GroupBy(basin => basin.Map, HoldersOf)];
        Basin first = basins[0];
        return new ValueRaster(first.Grid, first.Lineage, first.SourceDem, "basins", "", CellType.Int32, IdAt);

        double IdAt(int cell)
        {
            Basin? smallest = null;
            foreach (Holders map in maps)
            {
                Basin? holder = map.ByPiece[map.Pieces[cell]];
                if (holder is not null && (smallest is null || holder.Cells < smallest.Cells))
                    smallest = holder;
            }

            return smallest?.Id ?? double.NaN;
        }
    }

    private static Holders HoldersOf(BasinMap map, IEnumerable<Basin> basins)
    {
        var chosen = basins.DistinctBy(basin => basin.Piece).ToDictionary(basin => basin.Piece);
        return new(map.Pieces, Array.ConvertAll(map.SmallestHolding(chosen.Keys), chosen.GetValueOrDefault));
    }

    /// <summary>The smallest chosen basin that holds each piece of one map.</summary>
    private readonly record struct Holders(Labels Pieces, Basin?[] ByPiece);
}
