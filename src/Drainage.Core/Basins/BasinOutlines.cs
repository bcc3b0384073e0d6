using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Basins;

/// <summary>One pass over the grid outlines all basins, however they nest.</summary>
internal static class BasinOutlines
{
    /// <summary>The polygons of each chosen basin, in the order given. None may be given twice.</summary>
    public static List<Polygon>[] Trace(BasinMap map, int[] chosen, Work work)
    {
        var outlines = new Outline?[map.Outlets.Length];
        foreach (int piece in chosen)
            outlines[piece] = new();
        var divides = new Divides(map, map.SmallestHolding(chosen), outlines);
        Borders.Trace(map.Grid, map.Grid.Bounds, map.Pieces, divides, work);

        var polygons = new List<Polygon>[chosen.Length];
        work.For(chosen.Length, index =>
        {
            polygons[index] = outlines[chosen[index]]!.Assemble();
            outlines[chosen[index]] = null;
        });
        return polygons;
    }

    /// <summary>A side between two pieces borders each basin that holds just one of them.</summary>
    private readonly struct Divides(BasinMap map, int[] holder, Outline?[] outlines) : IBorderTaker
    {
        [MethodImpl(Compile.Inline)]
        public void Take(int row, int column, int facing, int own, int beyond)
        {
            int basin = holder[own];
            while (basin != 0 && !map.Holds(basin, beyond))
            {
                outlines[basin]!.Add(row, column, facing);
                basin = map.Nested ? holder[map.Below[basin]] : 0;
            }
        }
    }
}
