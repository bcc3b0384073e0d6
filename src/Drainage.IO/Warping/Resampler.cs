using Drainage.IO.Gdal;

namespace Drainage.IO.Warping;

/// <summary>Puts a DEM on another grid with GDAL's warper.</summary>
internal static class Resampler
{
    /// <param name="factor">The new cell size as a multiple of the old.</param>
    /// <param name="metres">The new cell size on the ground, at the middle row.</param>
    /// <param name="method">By default the mean for larger cells, else bilinear.</param>
    public static Dem Resize(Dem dem, double? factor, double? metres, string? crs, Resampling? method, Work work)
    {
        if (crs is not null && dem.Grid.Crs is null)
            throw new DrainageException(ErrorId.CrsRequired, $"'{dem.Name}' has no CRS, so it cannot be moved into another. Give Read-Dem -Crs.");
        work.Progress.Begin("Resampling");
        try
        {
            using Dataset source = InMemory(dem.Grid, dem.Surface.Heights);
            Grid grid = Scale(dem.Name, crs is null ? dem.Grid : source.GridIn(SpatialReference.FromUser(crs)), factor, metres);
            Resampling resampling = method ?? (grid.CellCount * 2 <= dem.Grid.CellCount ? Resampling.Average : Resampling.Bilinear);
            var surface = new Surface(grid, Warp(source, grid, resampling, work));
            if (surface.Range(work).Cells == 0)
                throw new DrainageException(ErrorId.NoValidCells, $"No land of '{dem.Name}' is left on the new grid. Choose smaller cells, or -Resampling Average.");
            return new(surface.WithSinks(Sinks(dem.Surface, grid, work)), dem.Lineage.Then($"Resize-Dem -Resampling {resampling} to {grid}"), dem.SeaCells * grid.CellCount / dem.Grid.CellCount);
        }
        catch (GdalException error)
        {
            throw new DrainageException(ErrorId.InvalidArgument, $"Cannot resample '{dem.Name}': {error.Message}. Check that -Crs covers its ground.", error);
        }
    }

    private static Grid Scale(string name, Grid grid, double? factor, double? metres)
    {
        Spacing spacing = grid.Spacing(grid.Height / 2);
        double across = metres / spacing.East ?? factor ?? 1, down = metres / spacing.North ?? factor ?? 1;
        long width = Cells(grid.Width / across), height = Cells(grid.Height / down);
        MemoryNeeds.Require(name, width, height, MemoryNeeds.Routing);
        return new((int)width, (int)height, grid.Placement with { CellWidth = grid.Placement.CellWidth * across, CellHeight = grid.Placement.CellHeight * down }, grid.Crs);

        static long Cells(double exact) => Math.Max(1, (long)Math.Ceiling(exact - 1e-6));
    }

    private static IEnumerable<int> Sinks(Surface surface, Grid grid, Work work)
    {
        if (surface.Sinks.Length == 0)
            return [];
        float[] marks = new float[surface.Grid.Length];
        Array.ForEach(surface.Sinks, sink => marks[sink] = 1);
        using Dataset source = InMemory(surface.Grid, marks);
        return Warp(source, grid, Resampling.Maximum, work).Index().Where(cell => cell.Item == 1).Select(cell => cell.Index);
    }

    private static Dataset InMemory(Grid grid, float[]? cells)
    {
        var dataset = Dataset.CreateRaster("MEM", "", grid, CellType.Float32);
        dataset.Band(1).Describe(double.NaN, "");
        if (cells is null)
            dataset.Band(1).Fill(double.NaN);
        else
            dataset.Band(1).Write(grid.Bounds, cells.AsSpan(grid.Cell(0, 0)), grid.Stride);
        return dataset;
    }

    private static float[] Warp(Dataset source, Grid grid, Resampling method, Work work)
    {
        using Dataset target = InMemory(grid, null);
        source.WarpInto(target, (int)method, work.Cancellation);
        float[] cells = grid.Allocate(float.NaN);
        target.Band(1).Read(grid.Bounds, cells.AsSpan(grid.Cell(0, 0)), grid.Stride);
        return cells;
    }
}
