using Drainage.IO.Files;
using Drainage.IO.Gdal;
using Drainage.IO.Reading;

namespace Drainage.IO.Warping;

/// <summary>Lays a raster of any CRS and cell size over a DEM's grid, reading only the part that lies on it.</summary>
/// <param name="areClasses">Whether its values are codes, of which no mean may be taken.</param>
internal sealed class RasterResampling(Product terrain, bool areClasses, Work work)
{
    /// <summary>Points along each side of the lattice that finds the grid in the other CRS.</summary>
    private const int LatticeSide = 33;

    /// <summary>
    /// This many cells are read beyond the lattice, since the grid's sides may curve between its points.
    /// </summary>
    private const int Margin = 4;

    private readonly Grid grid = terrain.Grid;

    /// <summary>Gives the file's values on the DEM's grid, with NaN where it has none.</summary>
    public float[] Of(string path)
    {
        using var scratch = new Scratch();
        var opener = new RasterOpener(new() { IsElevation = false, IsWhole = false }, scratch, work);
        var mosaic = new Mosaic(opener.Open(path, takeAll: false));
        return Resample(path, mosaic.Grid, window => mosaic.Read(window, work).Heights);
    }

    public float[] Of(Raster given) => Resample(given.Name, given.Grid, window =>
    {
        Raster raster = given is Dem dem ? dem.WithoutTrench() : given;
        Grid part = raster.Grid.Crop(window);
        float[] cells = part.Allocate(float.NaN);
        work.For(window.Height, row =>
        {
            for (int column = 0; column < window.Width; column++)
                cells[part.Cell(row, column)] = (float)raster[window.Row + row, window.Column + column];
        });
        return cells;
    });

    private static Grid Moved(Grid source, double east, CoordinateSystem? crs) =>
        new(source.Width, source.Height, source.Placement with { Left = source.Placement.Left + east }, crs);

    private float[] Resample(string name, Grid source, Func<Window, float[]> read)
    {
        bool isInSameCrs = SpatialReference.Agree(source.Crs, grid.Crs);
        if (isInSameCrs && source.Coincides(grid))
            return read(source.Bounds);
        if (source.Crs is not null && grid.Crs is null)
            throw DemHasNoCrs(name, source.Crs);
        if (source.Crs is null && grid.Crs is not null)
            work.Warn($"'{name}' has no CRS, so it is taken to be in {grid.Crs.Name}. Give the file its true CRS.");

        work.Progress.Begin($"Resampling {name}");
        try
        {
            return Warp(name, Moved(source, 0, isInSameCrs ? grid.Crs : source.Crs), read);
        }
        catch (GdalException error)
        {
            throw CannotResample(name, error);
        }
    }

    /// <summary>A raster in degrees may run from 0 to 360, so it is also tried a turn to either side.</summary>
    private float[] Warp(string name, Grid source, Func<Window, float[]> read)
    {
        float[] cells = new float[grid.Length];
        Array.Fill(cells, float.NaN);
        MapPoint[] lattice = LatticeIn(source.Crs);
        if (lattice.Length == 0)
            return cells;
        var box = MapBox.Around(lattice);

        // Smaller cells are averaged. Larger ones keep their value, so that no new least or greatest is made up.
        double cellArea = source.Placement.CellWidth * source.Placement.CellHeight;
        double cellsBeneath = box.Area / cellArea;
        Resampling method = areClasses || cellsBeneath <= grid.CellCount ? Resampling.Nearest : Resampling.Average;
        double[] shifts = source.Crs is { Projection: Projection.Geographic } crs ? [0, -crs.Turn, crs.Turn] : [0];
        foreach (Grid moved in shifts.Select(east => Moved(source, east, source.Crs)))
        {
            Window beneath = moved.Covering(box);
            if (beneath.IsEmpty)
                continue;
            Window window = beneath.Grow(Margin + Math.Max(beneath.Width, beneath.Height) / 100).Within(moved.Bounds);
            MemoryNeeds.Require(name, window.Width, window.Height, MemoryNeeds.Routing);
            float[] warped = Warper.Onto(grid, moved.Crop(window), read(window), method, work);
            for (int cell = 0; cell < cells.Length; cell++)
                cells[cell] = float.IsNaN(cells[cell]) ? warped[cell] : cells[cell];
        }

        return cells;
    }

    /// <summary>Points all over the grid, without those that have no place in the other CRS.</summary>
    private MapPoint[] LatticeIn(CoordinateSystem? crs)
    {
        double[] shares = [.. Enumerable.Range(0, LatticeSide).Select(step => step / (LatticeSide - 1.0))];
        MapPoint[] points =
        [
            .. from down in shares
               from across in shares
               select grid.Point(down * grid.Height, across * grid.Width),
        ];
        if (crs == grid.Crs)
            return points;
        using var reprojection = new Reprojection(grid.Crs!, crs!);
        return Array.FindAll(reprojection.Apply(points), point => double.IsFinite(point.X + point.Y));
    }

    private DrainageException DemHasNoCrs(string name, CoordinateSystem crs) => new(
        ErrorId.CrsRequired,
        new(Problem.DemNeedsCrs, $"'{name}' is in {crs.Name}, but '{terrain.Lineage.Name}' has no CRS to move it to."));

    private DrainageException CannotResample(string name, GdalException cause) => new(
        ErrorId.InvalidArgument,
        $"Cannot lay '{name}' over '{terrain.Lineage.Name}': {cause.Message}. Check the CRS of both.",
        cause);
}
