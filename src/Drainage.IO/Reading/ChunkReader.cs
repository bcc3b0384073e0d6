using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>One thread's handle on a raster file, and its buffer.</summary>
internal sealed class ChunkReader(RasterFile file, LostDetail detail) : IDisposable
{
    private readonly Dataset dataset = Dataset.OpenRaster(file.Path, [file.Driver]);
    private float[] buffer = [];

    public BlockSize Block => BlockOf(dataset, file.Band);

    /// <summary>Hands on the rows of a chunk north-up, with NaN for nodata.</summary>
    /// <param name="stored">The chunk, in the file's own order of rows and columns.</param>
    /// <returns>A nodata marker that the file did not declare, or NaN.</returns>
    public float Read(Window stored, RowTaker take)
    {
        Span<float> cells = ReadStored(stored);
        float marker = file.Values.Convert(cells);
        detail.Sample(dataset.Band(file.Band), stored, cells);

        // GDAL's cache would otherwise keep a second copy of the raster.
        dataset.Flush();
        Window window = file.Mirror(stored);
        for (int row = 0; row < window.Height; row++)
        {
            Span<float> values = cells.Slice(row * window.Width, window.Width);
            if (file.EastFirst)
                values.Reverse();
            take(file.SouthUp ? window.EndRow - 1 - row : window.Row + row, window.Column, values);
        }

        return marker;
    }

    public void Dispose() => dataset.Dispose();

    /// <summary>A VRT's own block size says nothing about its sources, so that of its last source is used.</summary>
    private static BlockSize BlockOf(Dataset raster, int band)
    {
        using Dataset? source = OpenLastSource(raster);
        return source is { BandCount: > 0 } ? BlockOf(source, 1) : raster.Band(band).Block;
    }

    /// <summary>Null unless the raster is a VRT whose last source is of a format that may be opened.</summary>
    private static Dataset? OpenLastSource(Dataset raster)
    {
        if (raster.Driver != "VRT" || raster.Files is not [_, .., var path])
            return null;
        if (Dataset.Identify(path) is not { } driver)
            return null;
        bool isAllowed = driver == "VRT" || Containment.PlainDrivers.Contains(driver);
        return isAllowed ? Dataset.OpenRaster(path, [driver]) : null;
    }

    /// <summary>GDAL takes an alpha band for the mask only if it is of some types, and there is no nodata.</summary>
    [MethodImpl(Compile.Hot)]
    private static void HideTransparent(RasterBand alpha, Window stored, Span<float> cells)
    {
        float[] opacity = new float[cells.Length];
        alpha.Read(stored, opacity.AsSpan(), stored.Width);
        for (int cell = 0; cell < cells.Length; cell++)
            cells[cell] = opacity[cell] > 0 ? cells[cell] : float.NaN;
    }

    /// <summary>The numbers as the file holds them, with NaN where its mask or alpha band hides them.</summary>
    private Span<float> ReadStored(Window stored)
    {
        int count = stored.Width * stored.Height;
        if (buffer.Length < count)
            buffer = GC.AllocateUninitializedArray<float>(count);
        Span<float> cells = buffer.AsSpan(0, count);
        RasterBand band = dataset.Band(file.Band);
        band.Read(stored, cells, stored.Width);
        if (band.Mask is { } mask)
        {
            byte[] valid = new byte[count];
            mask.Read(stored, valid.AsSpan(), stored.Width);
            foreach (int cell in valid.CellsWith(0))
                cells[cell] = float.NaN;
        }

        if (file.AlphaBand is { } alpha)
            HideTransparent(dataset.Band(alpha), stored, cells);
        return cells;
    }
}
