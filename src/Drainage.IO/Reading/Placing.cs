using Drainage.IO.Features;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>Brings figures into a grid's coordinates.</summary>
internal static class Placing
{
    public static bool IsPlaced(Figure figure) =>
        figure.Parts.All(part => part.All(point => double.IsFinite(point.X + point.Y)));

    /// <param name="crs">Null where the figures are taken to be in the grid's CRS.</param>
    public static List<Figure> OnGrid(string source, List<Figure> figures, CoordinateSystem? crs, Grid grid, Work work)
    {
        if (crs is not null && grid.Crs is null)
            throw DemHasNoCrs(source, crs);

        bool isInGridCrs = SpatialReference.Agree(crs, grid.Crs);
        using Reprojection? reprojection = isInGridCrs ? null : Between(source, crs!, grid.Crs!);
        return figures.ConvertAll(figure =>
        {
            work.ThrowIfStopped();
            MapPoint[][] parts = Array.ConvertAll(figure.Parts, part => reprojection?.Apply(part) ?? part);
            return figure with { Parts = Wrap(parts, grid) };
        });
    }

    private static Reprojection Between(string source, CoordinateSystem from, CoordinateSystem to)
    {
        try
        {
            return new(from, to);
        }
        catch (GdalException error)
        {
            throw Unrelated(source, from, to, error);
        }
    }

    /// <summary>
    /// Moves a figure by whole turns to the grid's side of the globe, for grids that reach past 180°.
    /// </summary>
    private static MapPoint[][] Wrap(MapPoint[][] parts, Grid grid)
    {
        double middle = (parts[0].Min(point => point.X) + parts[0].Max(point => point.X)) / 2;
        double shift = grid.TurnsTo(middle);
        return shift == 0 ? parts : Array.ConvertAll(parts, part => MoveEast(part, shift));
    }

    private static MapPoint[] MoveEast(MapPoint[] points, double shift) =>
        Array.ConvertAll(points, point => point with { X = point.X + shift });

    private static DrainageException DemHasNoCrs(string source, CoordinateSystem crs) => new(
        ErrorId.CrsRequired,
        $"'{source}' is in {crs.Name}, but the DEM has no CRS to bring it into. Give Read-Dem -Crs.");

    private static DrainageException Unrelated(
        string source, CoordinateSystem from, CoordinateSystem to, GdalException cause) => new(
        ErrorId.CrsRequired,
        $"'{source}' is in {from.Name}, which has no known relation to the DEM's {to.Name}. "
        + "Give Read-Dem a -Crs that is tied to the Earth.",
        cause);
}
