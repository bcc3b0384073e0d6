using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>Where a flood's network is two or more cells wide outside lakes and pools.</summary>
internal static class WideRivers
{
    /// <summary>
    /// A river's least length is given in cells and in widths. Anything shorter is a junction, or water that fans out
    /// on a plain.
    /// </summary>
    private const int LeastLength = 16, LeastWidths = 6;

    /// <param name="isWet">1 in the flood's network. It is used up.</param>
    public static void AddTo(WaterMap map, byte[] isWet, Work work)
    {
        var components = Components.Of(map.Grid, WideCells(map.Grid, map.Labels, isWet, work), 1, work, corners: false);
        foreach (int component in components.AtLeast(2 * LeastLength))
        {
            if (IsRiver(components.Size(component), map.Grid.BoxAround(components[component])))
                map.Add(WaterKind.River, components[component]);
        }
    }

    /// <summary>Gives 1 where the rain of enough land has passed.</summary>
    /// <param name="passed">In mm, as the rain is.</param>
    public static byte[] WetCells(Grid grid, float[] passed, Threshold threshold, double rain, Work work)
    {
        byte[] isWet = grid.Allocate<byte>(0);
        work.For(grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            double least = threshold.InCells(grid.Spacing(row)) * rain;
            int start = grid.Cell(row, 0);
            for (int cell = start; cell < start + grid.Width; cell++)
                isWet[cell] = (byte)(passed[cell] >= least ? 1 : 0);
        });
        return isWet;
    }

    /// <summary>Gives 1 to the cells of each block of 2 x 2 that is wet, and no other water.</summary>
    /// <param name="isWet">1 in the flood's network. It is used up.</param>
    public static byte[] WideCells(Grid grid, Labels water, byte[] isWet, Work work)
    {
        work.ForBands(grid, [MethodImpl(Compile.Hot)] (band) =>
        {
            for (int cell = band.Start; cell < band.End; cell++)
                isWet[cell] &= (byte)(water[cell] == 0 ? 1 : 0);
        });
        return Blocks.Cover(grid, Blocks.Within(grid, isWet, work), work);
    }

    /// <summary>Tells whether a component of wide cells is long and narrow enough.</summary>
    public static bool IsRiver(long cells, Window box)
    {
        double length = Math.Max(box.Height, box.Width), width = cells / length;
        return cells >= 2 * LeastLength && length >= LeastLength && length >= LeastWidths * width;
    }
}
