using Drainage.IO.Features;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>
/// A vector file may declare no CRS, and GeoJSON declares degrees whatever it holds. Another CRS is taken only where
/// the figures then lie on the grid, and never in silence.
/// </summary>
internal static class LikelyCrs
{
    /// <summary>Null for the grid's own.</summary>
    /// <param name="doubt">The problem to report, whose cure tells the user how to state the CRS.</param>
    public static CoordinateSystem? Of(
        string source, List<Figure> figures, CoordinateSystem? declared, Grid grid, Problem doubt, Work work)
    {
        // One stray point says nothing about the others.
        bool mayBeAngles = figures.Exists(figure => figure.Parts[0].All(MayBeAngles));
        if (declared?.Projection == Projection.Geographic && !mayBeAngles)
        {
            bool fits = Reach(figures, grid);
            string outcome = fits ? "They lie on the DEM, so they are taken to be in its CRS" : "They miss the DEM";
            work.Warn(new(doubt, $"'{source}' should be in degrees, but its coordinates are too large. {outcome}."));
            return fits ? null : declared;
        }

        if (declared is not null || Reach(figures, grid))
            return declared;

        if (mayBeAngles && grid.Crs?.Projection is Projection.Projected or Projection.WebMercator)
        {
            CoordinateSystem degrees = SpatialReference.FromUser("EPSG:4326");
            if (Reach(Placing.OnGrid(source, figures, degrees, grid, work), grid))
            {
                work.Warn(new(doubt, $"'{source}' has no CRS. It lies on the DEM as WGS 84 degrees, and is read so."));
                return degrees;
            }
        }

        if (!Reach(Placing.OnGrid(source, figures, crs: null, grid, work), grid))
            work.Warn(new(doubt, $"'{source}' has no CRS, and in the DEM's it misses the DEM."));
        return null;
    }

    /// <summary>Whether the numbers are small enough for a longitude and a latitude, in either order.</summary>
    public static bool MayBeAngles(MapPoint point) => Math.Abs(point.X) <= 720 && Math.Abs(point.Y) <= 360;

    private static bool Reach(List<Figure> figures, Grid grid) =>
        figures.Where(Placing.IsPlaced).Any(figure => BoxMeets(figure.Parts[0], grid));

    private static bool BoxMeets(MapPoint[] points, Grid grid)
    {
        GridPoint[] places = Array.ConvertAll(points, grid.Locate);
        return places.Any(place => place.Row >= 0)
            && places.Any(place => place.Row <= grid.Height)
            && places.Any(place => place.Column >= 0)
            && places.Any(place => place.Column <= grid.Width);
    }
}
