using Drainage.IO.Gdal;

namespace Drainage.IO.Warping;

/// <summary>GDAL's warper, on arrays with NaN for nodata.</summary>
internal static class Warper
{
    public static float[] Onto(Grid target, Grid source, float[] cells, Resampling method, Work work)
    {
        using Dataset dataset = InMemory(source, cells);
        return Onto(target, dataset, method, work);
    }

    public static float[] Onto(Grid grid, Dataset source, Resampling method, Work work)
    {
        using Dataset target = InMemory(grid, null);
        source.WarpInto(target, (int)method, work.Cancellation);
        float[] cells = grid.Allocate(float.NaN);
        target.Band(1).Read(grid.Bounds, cells.AsSpan(grid.Cell(0, 0)), grid.Stride);
        return cells;
    }

    /// <param name="cells">The values, or null for a raster of nodata.</param>
    public static Dataset InMemory(Grid grid, float[]? cells)
    {
        var dataset = Dataset.CreateRaster("MEM", "", grid, CellType.Float32);
        RasterBand band = dataset.Band(1);
        band.Describe(double.NaN, "");
        if (cells is null)
            band.Fill(double.NaN);
        else
            band.Write(grid.Bounds, cells.AsSpan(grid.Cell(0, 0)), grid.Stride);
        return dataset;
    }
}
