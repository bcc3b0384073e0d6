using static Drainage.Cmdlets.Advice;

namespace Drainage.Cmdlets;

/// <summary>The cures for work that is too large.</summary>
internal static class MemoryCures
{
    public static Advice[] Rows =>
    [
        When(Problem.TooLargeForMemory, "A raster is too large for this machine's memory.")
            .On<ReadDem>("Read part of it with -Extent, or use Invoke-TiledDrainage.")
            .On<InvokeTiledDrainage>("Give a smaller -TileSize, or run it on a machine with more memory.")
            .Otherwise("Use Invoke-TiledDrainage, or read part of the DEM with Read-Dem -Extent."),
    ];
}
