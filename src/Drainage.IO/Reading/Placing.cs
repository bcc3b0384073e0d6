using Drainage.IO.Features;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>Brings figures into a grid's coordinates.</summary>
internal static class Placing
{
    public static bool IsPlaced(Figure figure) => figure.Parts.All(part => part.All(point => double.IsFinite(point.X + point.Y)));

    /// <param name="crs">Null where the figures are taken to be in the grid's CRS.</param>
    public static List<Figure> OnGrid(string source, List<Figure> figures, CoordinateSystem? crs, Grid grid, Work work)
    {
        if (crs is not null && grid.Crs is null)
            throw new DrainageException(ErrorId.CrsRequired, $"'{source}' is in {crs.Name}, but the DEM has no CRS to bring it into. Give Read-Dem -Crs.");

        using Reprojection? reprojection = SpatialReference.Agree(crs, grid.Crs) ? null : Between(source, crs!, grid.Crs!);
        return figures.ConvertAll(figure =>
        {
            work.ThrowIfStopped();
            return figure with { Parts = Wrap(Array.ConvertAll(figure.Parts, part => reprojection?.Apply(part) ?? part), grid) };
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
            throw new DrainageException(ErrorId.CrsRequired, $"'{source}' is in {from.Name}, which has no known relation to the DEM's {to.Name}. Give Read-Dem a -Crs that is tied to the Earth.", error);
        }
    }

    /// <summary>Moves a figure by whole turns to the grid's side of the globe, for grids that reach past 180°.</summary>
    private static MapPoint[][] Wrap(MapPoint[][] parts, Grid grid)
    {
        double shift = grid.TurnsTo((parts[0].Min(point => point.X) + parts[0].Max(point => point.X)) / 2);
        return shift == 0 ? parts : Array.ConvertAll(parts, part => Array.ConvertAll(part, point => point with { X = point.X + shift }));
    }
}
