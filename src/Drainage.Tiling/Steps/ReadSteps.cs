using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

internal sealed class ReadSteps(TileLayout layout, TileStore store, Mosaic mosaic, SeaSteps sea)
{
    public const string Raw = "raw";

    /// <summary>Many files are stored in whole rows, which each read decodes afresh. This many tiles of heights, and a copy, fit the room of one at work.</summary>
    private const int TilesInRead = 8;

    /// <summary>Tiles side by side that are read as one.</summary>
    public int[][] Groups { get; } = [.. layout.Rows.SelectMany(row => row.Chunk(TilesInRead))];

    public void Read(int group, Work work)
    {
        TileFrame[] frames = Array.ConvertAll(Groups[group], tile => layout.Frame(tile, 1));
        Window window = frames[0].Window with { Width = frames[^1].Window.EndColumn - frames[0].Window.Column };
        Surface all = mosaic.Read(window, work);
        foreach (TileFrame frame in frames)
        {
            work.ThrowIfStopped();
            Save(frame, new(frame.Grid, all.Grid.Copy(all.Heights, frame.Window with { Row = 0, Column = frame.Window.Column - window.Column }, float.NaN)));
        }
    }

    private void Save(TileFrame frame, Surface surface)
    {
        store.WriteCells(Raw, frame, surface.Heights);
        sea.Summarise(frame, surface);
    }
}
