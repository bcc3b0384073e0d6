using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>Where a flood's network is two or more cells wide outside lakes and pools.</summary>
internal static class WideRivers
{
    /// <summary>In cells, and in widths. Anything shorter is a junction, or water that fans out on a plain.</summary>
    private const int LeastLength = 16, LeastWidths = 6;

    /// <param name="isWet">1 in the flood's network. It is used up.</param>
    public static void AddTo(WaterMap map, byte[] isWet, Work work)
    {
        Labels labels = map.Labels;
        work.ForBands(map.Grid, [MethodImpl(Compile.Hot)] (band) =>
        {
            for (int cell = band.Start; cell < band.End; cell++)
                isWet[cell] &= (byte)(labels[cell] == 0 ? 1 : 0);
        });
        byte[] isWide = Blocks.Cover(map.Grid, Blocks.Within(map.Grid, isWet, work), work);
        var patches = Patches.Of(map.Grid, isWide, 1, work, corners: false);
        foreach (int patch in patches.AtLeast(2 * LeastLength))
        {
            int[] cells = patches.Cells(patch);
            int rows = map.Grid.Row(cells[^1]) - map.Grid.Row(cells[0]) + 1;
            int columns = cells.Max(map.Grid.Column) - cells.Min(map.Grid.Column) + 1;
            double length = Math.Max(rows, columns), width = cells.Length / length;
            if (length >= LeastLength && length >= LeastWidths * width)
                map.Add(WaterKind.River, patches[patch]);
        }
    }
}
