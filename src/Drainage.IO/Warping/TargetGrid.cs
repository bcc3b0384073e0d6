using Drainage.IO.Gdal;

namespace Drainage.IO.Warping;

/// <summary>
/// Chooses the grid for a raster in another CRS. GDAL's choice serves, except where the ground lies across the
/// edge of the new map, as at 180°, or by a pole: it then spans the world with a few cells, or none.
/// </summary>
internal static class TargetGrid
{
    /// <summary>
    /// If cells that are square in degrees leave under this share of the cells, they are made square on the ground
    /// instead.
    /// </summary>
    private const double LeastShare = 0.25;

    /// <summary>
    /// GDAL keeps the number of cells along the diagonal. Growth beyond this factor means that the map sends some of
    /// the ground to infinity.
    /// </summary>
    private const double MostGrowth = 100;

    /// <param name="source">The raster on <paramref name="grid"/>.</param>
    public static Grid For(Dataset source, Grid grid, CoordinateSystem crs)
    {
        if (Footprint.Of(grid, crs) is not { } ground)
            return Suggested(source, crs);

        // As GDAL does, keep the number of cells along the diagonal.
        double size = double.Hypot(ground.Width, ground.Height) / double.Hypot(grid.Width, grid.Height);
        double cells = ground.Width / size * (ground.Height / size);
        if (crs.Projection == Projection.Geographic && (ground.HoldsPole || cells < LeastShare * grid.CellCount))
            return SquareOnGround(ground, grid, crs);
        return ground.CrossesEdge ? Covering(ground, size, size, crs) : Suggested(source, crs);
    }

    private static Grid Suggested(Dataset source, CoordinateSystem crs)
    {
        Grid grid = source.GridIn(crs);
        if (grid.CellCount == 0)
            throw new GdalException($"it has no extent in {crs.Name}");
        if (double.Hypot(grid.Width, grid.Height) > MostGrowth * double.Hypot(source.Width, source.Height))
            throw new GdalException($"it has no bounds in {crs.Name}");
        return grid;
    }

    /// <summary>
    /// Makes cells of the old area that are square at the middle row, and fits them so that none passes a pole.
    /// </summary>
    private static Grid SquareOnGround(Footprint ground, Grid grid, CoordinateSystem crs)
    {
        Spacing old = grid.Spacing(grid.Height / 2);
        double metres = Math.Sqrt(old.East * old.North);
        CoordinateSystem.UnitLengths unit = crs.MetresPerUnit(ground.North - ground.Height / 2);
        double columns = Math.Ceiling(ground.Width * unit.East / metres);
        double rows = Math.Ceiling(ground.Height * unit.North / metres);
        return Covering(ground, ground.Width / columns, ground.Height / rows, crs);
    }

    private static Grid Covering(Footprint ground, double cellWidth, double cellHeight, CoordinateSystem crs)
    {
        int width = (int)Math.Max(1, Math.Round(ground.Width / cellWidth));
        int height = (int)Math.Max(1, Math.Round(ground.Height / cellHeight));
        return new(width, height, new(ground.West, ground.North, cellWidth, cellHeight), crs);
    }
}
