namespace Drainage.IO;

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

    /// <summary>Reads plain values: no sea, and no unit.</summary>
    public static Raster Read(string path, Product other, Work work)
    {
        using var file = RasterFile.Open(path, new(), work);
        Require(path, file.Grid, other);
        return new ValueRaster(other.Grid, new(SourceName.Of(path), [path], []), null, "values", "", file.ReadAll(work));
    }
}
