using Drainage.Basins;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Products;

/// <summary>Basins as polygons or as cells.</summary>
internal static class BasinShapes
{
    /// <summary>The polygons of each basin, in the order given.</summary>
    public static List<Polygon>[] Outlines(IReadOnlyList<Basin> basins, Work work)
    {
        work.Progress.Begin("Outlining basins");
        var found = new Dictionary<(BasinMap, int), List<Polygon>>();
        foreach (var sameMap in basins.GroupBy(basin => basin.Map, basin => basin.Piece))
        {
            int[] pieces = [.. sameMap.Distinct()];
            Outline?[] outlines = Borders(sameMap.Key, pieces, work);
            var polygons = new List<Polygon>[pieces.Length];
            work.For(pieces.Length, index => (polygons[index], outlines[pieces[index]]) = (outlines[pieces[index]]!.Assemble(), null));
            foreach (var (piece, shape) in pieces.Zip(polygons))
                found[(sameMap.Key, piece)] = shape;
        }

        return [.. basins.Select(basin => found[(basin.Map, basin.Piece)])];
    }

    /// <summary>Each cell holds the id of its basin; of the smallest, where basins overlap.</summary>
    public static Raster ToRaster(IReadOnlyList<Basin> basins)
    {
        var maps = basins.GroupBy(basin => basin.Map).Select(sameMap =>
        {
            var byPiece = sameMap.DistinctBy(basin => basin.Piece).ToDictionary(basin => basin.Piece);
            return (sameMap.Key.Pieces, Owners: Array.ConvertAll(sameMap.Key.SmallestHolding(byPiece.Keys), byPiece.GetValueOrDefault));
        }).ToArray();
        return new ValueRaster(basins[0].Grid, basins[0].Lineage, basins[0].SourceDem, "basins", "", CellType.Int32, cell =>
        {
            Basin? smallest = null;
            foreach (var (pieces, owners) in maps)
                smallest = owners[pieces[cell]] is { } owner && !(smallest?.Cells <= owner.Cells) ? owner : smallest;
            return smallest?.Id ?? double.NaN;
        });
    }

    /// <summary>One pass over the grid serves all basins: a side between two pieces borders each basin that holds just one of them.</summary>
    [MethodImpl(Compile.Hot)]
    private static Outline?[] Borders(BasinMap map, int[] chosen, Work work)
    {
        Grid grid = map.Flow.Grid;
        Labels pieces = map.Pieces;
        int[] holder = map.SmallestHolding(chosen);
        var outlines = new Outline?[holder.Length];
        Array.ForEach(chosen, piece => outlines[piece] = new());
        for (int row = 0; row < grid.Height; row++, work.ThrowIfStopped())
        {
            for (int column = 0, cell = grid.Cell(row, 0); column < grid.Width; column++, cell++)
            {
                for (int side = 0; side < Direction.Count; side += 2)
                {
                    int beyond = pieces[cell + grid.Offsets[side]];
                    for (int basin = holder[pieces[cell]]; basin != 0 && !map.Holds(basin, beyond); basin = map.Nested ? holder[map.Below[basin]] : 0)
                        outlines[basin]!.Add(row, column, side);
                }
            }
        }

        return outlines;
    }
}
