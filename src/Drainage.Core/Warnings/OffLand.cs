using Drainage.Basins;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Warnings;

/// <summary>The error for a user's point that misses the land.</summary>
internal static class OffLand
{
    /// <param name="role">What the point is to the user.</param>
    public static DrainageException Error(string role, UserPoint point, Product terrain) =>
        Error(role, point, terrain.Name, terrain.Grid);

    /// <param name="role">What the point is to the user.</param>
    public static DrainageException Error(string role, UserPoint point, string terrain, Grid grid)
    {
        MapPoint low = grid.Point(grid.Height, 0), high = grid.Point(0, grid.Width);
        string cause = $"{role} '{point.Name}' at {Text(point.Point)} is not on the land of '{terrain}', which spans "
            + $"{Text(low)} to {Text(high)}.";
        return new(ErrorId.OutletOutsideDem, new(Problem.PointOffLand, cause));

        static string Text(MapPoint place) => Invariant($"({place.X:G9}, {place.Y:G9})");
    }
}
