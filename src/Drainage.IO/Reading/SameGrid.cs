using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>Rasters that are used cell by cell with another.</summary>
internal static class SameGrid
{
    public static void Require(string name, Grid grid, Product other)
    {
        if (!grid.Coincides(other.Grid) || !SpatialReference.Agree(grid.Crs, other.Grid.Crs))
        {
            throw new DrainageException(
                ErrorId.GridMismatch, $"'{name}' is not on the grid of '{other.Name}': it has {grid}, against {other.Grid}. Resample it onto that grid, with gdalwarp for example.");
        }
    }

    public static Raster Read(string path, Product other, Work work) =>
        new ValueRaster(other.Grid, new(SourceName.Of(path), [path], []), null, "values", "", ReadValues(path, null, other, work).Values);

    /// <summary>Reads plain values, with no sea and no unit, onto the grid of <paramref name="other"/> if that is given.</summary>
    public static (RasterFile File, Grid Grid, float[] Values) ReadValues(string path, double? noData, Product? other, Work work)
    {
        using var scratch = new Scratch();
        var mosaic = new Mosaic(new RasterOpener(new() { NoData = noData, IsElevation = false }, scratch, work).Open(path, takeAll: false));
        if (other is not null)
            Require(path, mosaic.Grid, other);
        MemoryNeeds.Require(path, mosaic.Grid.Width, mosaic.Grid.Height, MemoryNeeds.Routing);
        return (mosaic.Files[0], other?.Grid ?? mosaic.Grid, mosaic.Read(mosaic.Grid.Bounds, work).Heights);
    }
}
