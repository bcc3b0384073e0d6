using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>Reads the input into tiles.</summary>
internal sealed class ReadSteps(TileLayout layout, TileStore store, Mosaic mosaic, SeaSteps sea)
{
    public static readonly CellLayer<float> Raw = new("raw");

    /// <summary>
    /// Many files are stored in whole rows, which each read decodes afresh. The heights of this many tiles, and a copy
    /// of them, fit in the memory that one tile may use.
    /// </summary>
    private const int TilesInRead = 8;

    /// <summary>Tiles side by side that are read as one.</summary>
    public int[][] Groups { get; } = [.. layout.Rows.SelectMany(row => row.Chunk(TilesInRead))];

    public void Read(int group, Work work)
    {
        TileFrame[] frames = Array.ConvertAll(Groups[group], tile => layout.Frame(tile, 1));
        Window first = frames[0].Window, last = frames[^1].Window;
        Surface all = mosaic.Read(first with { Width = last.EndColumn - first.Column }, work);
        foreach (TileFrame frame in frames)
        {
            work.ThrowIfStopped();
            Window part = frame.Window with { Row = 0, Column = frame.Window.Column - first.Column };
            float[] heights = all.Grid.Copy(all.Heights, part, float.NaN);
            store.WriteCells(Raw, frame, heights);
            sea.Summarise(frame, new(frame.Grid, heights));
        }
    }
}
