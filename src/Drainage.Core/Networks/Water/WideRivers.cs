using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>Where a flood's network is two or more cells wide outside lakes and pools.</summary>
internal static class WideRivers
{
    /// <summary>Smaller patches are junctions, or two streams that pass each other.</summary>
    private const int LeastCells = 16;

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
        foreach (int patch in patches.AtLeast(LeastCells))
            map.Add(WaterKind.River, patches[patch]);
    }
}
