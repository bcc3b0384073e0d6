namespace Drainage.IO;

internal static class DemReader
{
    public static Dem Read(string path, double? noData, bool keepSea, Work work)
    {
        work.Progress.Begin($"Reading {Path.GetFileName(path)}");
        Surface surface;
        try
        {
            using var dataset = Dataset.OpenRaster(path, ["GTiff", "SRTMHGT"]);
            using SpatialReference? crs = dataset.ReadCrs();
            double[] transform = dataset.Transform ?? [0, 1, 0, dataset.Height, 0, -1];
            var grid = new Grid(dataset.Width, dataset.Height, new(transform[0], transform[3], transform[1], -transform[5]), crs?.Describe());
            surface = new(grid, grid.Allocate(float.NaN));
            RasterBand band = dataset.Band(1);
            band.Read(grid.Bounds, surface.Heights.AsSpan(grid.Cell(0, 0)), grid.Stride);
            if ((noData ?? band.NoData) is { } missing)
                surface.Heights.AsSpan().Replace((float)missing, float.NaN);
        }
        catch (GdalException error)
        {
            throw new DrainageException(ErrorId.UnreadableRaster, $"Cannot read '{path}' as a raster: {error.Message}. Download or export it again.", error);
        }

        long sea = keepSea ? 0 : Sea.Remove(surface);
        if (surface.Range(work).Cells == 0)
            throw new DrainageException(ErrorId.NoValidCells, $"'{path}' has no land: every cell is nodata or sea. Check -NoData, or use -KeepSea.");
        var dem = new Dem(surface, new(Path.GetFileNameWithoutExtension(path), [path], [$"Read-Dem '{path}'"]), sea);
        if (dem.VoidCells > 0)
            work.Warn(Invariant($"'{path}' has {dem.VoidCells} void cells inside the terrain, and rivers will end in them. Repair-Dem fills them."));
        return dem;
    }
}
