using System.Collections.Concurrent;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>One band of a file, described north-up. It holds nothing open, so any thread or process can read it.</summary>
/// <param name="Source">What the user named, for messages.</param>
/// <param name="Path">What GDAL opens.</param>
internal sealed record RasterFile(string Source, string Path, string Driver, int Band, int Width, int Height, Placement Placement, CoordinateSystem? Crs)
{
    private const int CellsInChunk = 1 << 19;

    public bool SouthUp { get; init; }

    public bool EastFirst { get; init; }

    public required CellValues Values { get; init; }

    public string? DirectionEncoding { get; init; }

    /// <summary>Hands each row of a window to <paramref name="take"/>, in pieces, from several threads.</summary>
    /// <returns>A nodata marker that the file did not declare, or NaN.</returns>
    public float Read(Window window, RowTaker take, Work work) => Unreadable.Guard(Source, () =>
    {
        using var first = new Reader(this);
        var others = new ConcurrentBag<Reader>();
        try
        {
            Window[] chunks = [.. Chunks(Mirror(window), first.Block)];
            float[] markers = new float[chunks.Length];
            int threads = 0;

            // Only a GeoTIFF can be entered anywhere at no cost.
            (Driver == "GTiff" ? work : work with { Threads = 1 }).For(chunks.Length, NextReader, (chunk, reader) => markers[chunk] = reader.Read(chunks[chunk], take));
            return markers.FirstOrDefault(marker => !float.IsNaN(marker), float.NaN);

            Reader NextReader()
            {
                if (Interlocked.Increment(ref threads) == 1)
                    return first;
                var reader = new Reader(this);
                others.Add(reader);
                return reader;
            }
        }
        finally
        {
            foreach (Reader reader in others)
                reader.Dispose();
        }
    });

    /// <summary>Whole blocks, so that none is decoded twice; and few, since GDAL holds all of each until the chunk is read.</summary>
    private static IEnumerable<Window> Chunks(Window window, (int Width, int Height) block)
    {
        int width = (int)Math.Min(window.EndColumn, Math.Max(1, 2048L / block.Width) * block.Width);
        int decoded = Math.Max(block.Width, Math.Min(width, window.Width));
        int height = (int)Math.Min(window.EndRow, Math.Max(1, CellsInChunk / decoded / block.Height) * (long)block.Height);
        for (int row = window.Row / height * height; row < window.EndRow; row += height)
        {
            for (int column = window.Column / width * width; column < window.EndColumn; column += width)
                yield return new Window(row, column, height, width).Within(window);
        }
    }

    /// <summary>Between the north-up order and the file's own, either way.</summary>
    private Window Mirror(Window window) => window with { Row = SouthUp ? Height - window.EndRow : window.Row, Column = EastFirst ? Width - window.EndColumn : window.Column };

    /// <summary>One thread's handle and buffer.</summary>
    private sealed class Reader(RasterFile file) : IDisposable
    {
        private readonly Dataset dataset = Dataset.OpenRaster(file.Path, [file.Driver]);
        private float[] cells = [];

        public (int Width, int Height) Block => BlockOf(dataset, file.Band);

        public float Read(Window stored, RowTaker take)
        {
            int count = stored.Width * stored.Height;
            cells = cells.Length >= count ? cells : GC.AllocateUninitializedArray<float>(count);
            RasterBand band = dataset.Band(file.Band);
            band.Read(stored, cells.AsSpan(), stored.Width);
            if (band.Mask is { } mask)
            {
                byte[] valid = new byte[count];
                mask.Read(stored, valid.AsSpan(), stored.Width);
                Array.ForEach(valid.CellsWith(0), cell => cells[cell] = float.NaN);
            }

            // GDAL's cache would otherwise keep a second copy of the raster.
            dataset.Flush();
            float marker = file.Values.Convert(cells.AsSpan(0, count));
            Window window = file.Mirror(stored);
            for (int row = 0; row < window.Height; row++)
            {
                Span<float> values = cells.AsSpan(row * window.Width, window.Width);
                if (file.EastFirst)
                    values.Reverse();
                take(file.SouthUp ? window.EndRow - 1 - row : window.Row + row, window.Column, values);
            }

            return marker;
        }

        public void Dispose() => dataset.Dispose();

        /// <summary>A VRT's own blocks say nothing of what is decoded; its last source stands for all.</summary>
        private static (int, int) BlockOf(Dataset raster, int band)
        {
            if (raster.Driver != "VRT" || raster.Files is not [_, .., var path] || Dataset.Identify(path) is not { } driver || !Containment.PlainDrivers.Append("VRT").Contains(driver))
                return raster.Band(band).Block;
            using var source = Dataset.OpenRaster(path, [driver]);
            return source.BandCount > 0 ? BlockOf(source, 1) : raster.Band(band).Block;
        }
    }
}
