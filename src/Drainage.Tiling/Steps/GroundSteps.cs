using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>Turns the heights as read into the ground that later steps work on.</summary>
/// <param name="source">The input's name, for messages.</param>
internal sealed class GroundSteps(TileLayout layout, TileStore store, SeaSteps sea, string source, bool carve)
{
    public const string Ground = "ground";

    private const string Land = "land";

    /// <summary>A larger flat is left to be cut along the flow paths, which run down its middle.</summary>
    private const int LargestSearchedFlat = 64;

    /// <summary>Removes the sea and, when carving, the pits that have a way out within the tile.</summary>
    public void Settle(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 0);
        Surface surface = store.ReadSurface(ReadSteps.Raw, frame);
        sea.Remove(frame, surface);
        if (Voids.Find(surface).Any())
        {
            work.Warn(
                $"'{source}' has void cells inside the terrain, and rivers will end in them. "
                + "Use void-filled data, or save each file through Repair-Dem first.");
        }

        if (carve)
            PfsCarve.RemovePitsWithinTile(surface, LargestSearchedFlat, work);
        store.WriteCells(Ground, frame, surface.Heights);
        store.Write<long>(Land, tile, [surface.Range(work).Cells]);
    }

    public void RequireLand()
    {
        if (layout.Tiles.Any(tile => store.Read<long>(Land, tile)[0] > 0))
            return;
        throw new DrainageException(
            ErrorId.NoValidCells,
            $"'{source}' has no land: every cell is nodata or sea. Check the file, -NoData, -SeaLevel and -KeepSea.");
    }

    public void WarnIfSeaLevelIsIdle(Work work)
    {
        if (sea.Level is { } level && !layout.Tiles.Any(HasSea))
            work.Warn(HeightChecks.NoSeaAt(source, level));

        bool HasSea(int tile)
        {
            work.ThrowIfStopped();
            return store.Read<int>(Ground, tile).AsSpan().Contains(BitConverter.SingleToInt32Bits(Surface.SeaMark));
        }
    }
}
