using System.Collections.Concurrent;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>
/// One band of a file, described north-up. It holds nothing open, so any thread or process can read it.
/// </summary>
/// <param name="Source">What the user named, for messages.</param>
/// <param name="Path">What GDAL opens.</param>
internal sealed record RasterFile(
    string Source,
    string Path,
    string Driver,
    int Band,
    int Width,
    int Height,
    Placement Placement,
    CoordinateSystem? Crs)
{
    private const int CellsInChunk = 1 << 19;
    private const long ColumnsInChunk = 2048;

    public bool SouthUp { get; init; }

    public bool EastFirst { get; init; }

    public required CellValues Values { get; init; }

    /// <summary>The band that is 0 where the cells are missing, if there is one.</summary>
    public int? AlphaBand { get; init; }

    public string? DirectionEncoding { get; init; }

    /// <summary>Whether the heights of an overlapping tile replace this file's zeros, which may be padding.</summary>
    public bool MayHaveCollar { get; init; }

    /// <summary>Hands each row of a window to <paramref name="take"/>, in pieces, from several threads.</summary>
    /// <returns>A nodata marker that the file did not declare, or NaN.</returns>
    public float Read(Window window, RowTaker take, Work work) =>
        Unreadable.Guard(Source, () => ReadInChunks(window, take, work));

    /// <summary>Converts a window from north-up order to the file's own order, or back.</summary>
    public Window Mirror(Window window) => window with
    {
        Row = SouthUp ? Height - window.EndRow : window.Row,
        Column = EastFirst ? Width - window.EndColumn : window.Column,
    };

    /// <summary>
    /// A chunk is made of whole blocks, so that none is decoded twice. It has few, since GDAL caches them all until the
    /// chunk is read.
    /// </summary>
    private static IEnumerable<Window> Chunks(Window window, BlockSize block)
    {
        long blocksAcross = Math.Max(1, ColumnsInChunk / block.Width);
        int width = (int)Math.Min(window.EndColumn, blocksAcross * block.Width);
        int decodedWidth = Math.Max(block.Width, Math.Min(width, window.Width));
        long blocksDown = Math.Max(1, CellsInChunk / decodedWidth / block.Height);
        int height = (int)Math.Min(window.EndRow, blocksDown * block.Height);

        int firstRow = window.Row / height * height;
        int firstColumn = window.Column / width * width;
        for (int row = firstRow; row < window.EndRow; row += height)
        {
            for (int column = firstColumn; column < window.EndColumn; column += width)
                yield return new Window(row, column, height, width).Within(window);
        }
    }

    private float ReadInChunks(Window window, RowTaker take, Work work)
    {
        var detail = new LostDetail(Values);
        using var first = new ChunkReader(this, detail);
        var others = new ConcurrentBag<ChunkReader>();
        int threads = 0;
        try
        {
            Window[] chunks = [.. Chunks(Mirror(window), first.Block)];
            float[] markers = new float[chunks.Length];

            // Only a GeoTIFF allows cheap random access, so other formats are read on one thread.
            Work reading = Driver == "GTiff" ? work : work with { Threads = 1 };
            reading.For(chunks.Length, NextReader, (chunk, reader) =>
            {
                markers[chunk] = reader.Read(chunks[chunk], take);
            });
            if (detail.ChangesTerrain)
                work.Warn(TooFine());
            return markers.FirstOrDefault(marker => !float.IsNaN(marker), float.NaN);
        }
        finally
        {
            foreach (ChunkReader reader in others)
                reader.Dispose();
        }

        ChunkReader NextReader()
        {
            int thread = Interlocked.Increment(ref threads);
            if (thread == 1)
                return first;
            var reader = new ChunkReader(this, detail);
            others.Add(reader);
            return reader;
        }
    }

    private string TooFine() =>
        $"'{Source}' has slopes too fine for Float32, in which heights are held, so some of them became flats. "
        + "To keep them, subtract a height near the terrain's own from the file first, with gdal_calc for example.";
}
