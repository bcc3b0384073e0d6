using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>Rasters that are used cell by cell with another.</summary>
internal static class SameGrid
{
    public static void Require(string name, Grid grid, Product other)
    {
        if (!grid.Coincides(other.Grid) || !SpatialReference.Agree(grid.Crs, other.Grid.Crs))
            throw Mismatch(name, grid, other);
    }

    public static Raster Read(string path, Product other, Work work)
    {
        float[] values = ReadValues(path, new(), other, work).Values;
        var lineage = new Lineage(SourceName.Of(path), [path], []);
        return new ValueRaster(other.Grid, lineage, null, "values", "", values);
    }

    /// <summary>
    /// Reads plain values, with no sea and no unit, onto the grid of <paramref name="other"/> if that is given.
    /// Where only the file has a CRS, the grid is the file's.
    /// </summary>
    public static ValueFile ReadValues(string path, ReadOptions options, Product? other, Work work)
    {
        using var scratch = new Scratch();
        var opener = new RasterOpener(options with { IsElevation = false }, scratch, work);
        var mosaic = new Mosaic(opener.Open(path, takeAll: false));
        if (other is not null)
            Require(path, mosaic.Grid, other);
        MemoryNeeds.Require(path, mosaic.Grid.Width, mosaic.Grid.Height, MemoryNeeds.Routing);
        float[] values = mosaic.Read(mosaic.Grid.Bounds, work).Heights;
        bool addsCrs = other?.Grid.Crs is null && mosaic.Grid.Crs is not null;
        return new(mosaic.Files[0], other is null || addsCrs ? mosaic.Grid : other.Grid, values);
    }

    private static DrainageException Mismatch(string name, Grid grid, Product other) => new(
        ErrorId.GridMismatch,
        $"'{name}' is not on the grid of '{other.Name}': it has {grid}, against {other.Grid}. "
        + "Resample it onto that grid, with gdalwarp for example.");
}
