using Drainage.IO.Gdal;

namespace Drainage.IO.Warping;

/// <summary>The box around a grid on a map that repeats from west to east. It may run past the map's edge.</summary>
internal sealed record Footprint(double West, double North, double Width, double Height)
{
    private const int StepsInSide = 100;
    private const int Halvings = 40;

    public bool CrossesEdge { get; private init; }

    public bool HoldsPole { get; private init; }

    /// <summary>
    /// Gives null where the grid is partly off the map, or where a projected map does not wrap across it.
    /// </summary>
    public static Footprint? Of(Grid grid, CoordinateSystem crs)
    {
        using var forward = new Reprojection(grid.Crs!, crs);
        MapPoint[] rim = Rim(grid);
        MapPoint[] mapped = forward.Apply(rim);
        if (!mapped.All(point => double.IsFinite(point.X + point.Y)))
            return null;
        if (crs.Projection == Projection.Geographic)
            return InAngles(mapped, crs.Turn);

        if (WidthOfMap(rim, mapped, forward) is not { } period)
            return null;
        MapPoint[] unbroken = Unbroken(mapped, period);
        Footprint box = Around(unbroken) with { CrossesEdge = true };
        if (box.Width > period / 2)
            return null;
        RequireWayBack(unbroken, mapped, grid, crs);
        return box;
    }

    private static Footprint InAngles(MapPoint[] rim, double turn)
    {
        double half = turn / 2;
        double pole = turn / 4;

        // A rim has any longitude where it passes through a pole, but a true one where the pole is a whole side.
        MapPoint[] offPole = Array.FindAll(rim, point => Math.Abs(point.Y) < pole);
        bool poleIsSide = rim.Length - offPole.Length >= StepsInSide;
        MapPoint[] unbroken = Unbroken(poleIsSide ? rim : offPole, turn);
        Footprint box = Around(rim);
        if (Math.Abs(unbroken[^1].X - unbroken[0].X) > half)
        {
            bool isNorthern = rim.Average(point => point.Y) > 0;
            double north = isNorthern ? pole : box.North;
            double south = isNorthern ? box.North - box.Height : -pole;
            return new(-half, north, turn, north - south) { HoldsPole = true };
        }

        Footprint span = Around(unbroken);
        bool goesAllRound = span.Width >= turn * (1 - 1e-9);
        if (goesAllRound)
            return box with { West = -half, Width = turn, CrossesEdge = true };

        double west = span.West - turn * Math.Floor((span.West + half) / turn);
        bool jumps = box.Width > span.Width + half / 2;
        return box with { West = west, Width = span.Width, CrossesEdge = jumps };
    }

    /// <summary>Gives a closed ring of points along the grid's rim.</summary>
    private static MapPoint[] Rim(Grid grid)
    {
        double[] shares = [.. Enumerable.Range(0, StepsInSide).Select(step => (double)step / StepsInSide)];
        return
        [
            .. shares.Select(share => grid.Point(0, share * grid.Width)),
            .. shares.Select(share => grid.Point(share * grid.Height, grid.Width)),
            .. shares.Select(share => grid.Point(grid.Height, (1 - share) * grid.Width)),
            .. shares.Select(share => grid.Point((1 - share) * grid.Height, 0)),
            grid.Point(0, 0),
        ];
    }

    /// <summary>
    /// Bisects the rim's widest step. It stays wide only if it crosses the map's edge; otherwise this gives null.
    /// </summary>
    private static double? WidthOfMap(MapPoint[] rim, MapPoint[] mapped, Reprojection forward)
    {
        int widest = Enumerable.Range(1, rim.Length - 1).MaxBy(step => Across(mapped[step - 1], mapped[step]));
        MapPoint from = rim[widest - 1];
        MapPoint to = rim[widest];
        for (int halving = 0; halving < Halvings; halving++)
        {
            var middle = new MapPoint((from.X + to.X) / 2, (from.Y + to.Y) / 2);
            MapPoint[] ends = forward.Apply([from, middle, to]);
            if (Across(ends[0], ends[1]) > Across(ends[1], ends[2]))
                to = middle;
            else
                from = middle;
        }

        MapPoint[] sides = forward.Apply([from, to]);
        double gap = Across(sides[0], sides[1]);
        return gap > Across(mapped[widest - 1], mapped[widest]) / 2 ? gap : null;
    }

    /// <summary>
    /// Refuses ground past the edge of a map that ends there. Mercator's map goes on, but Mollweide's does not.
    /// </summary>
    private static void RequireWayBack(MapPoint[] unbroken, MapPoint[] mapped, Grid grid, CoordinateSystem crs)
    {
        using var backward = new Reprojection(crs, grid.Crs!);
        foreach (var (found, expected) in backward.Apply(unbroken).Zip(backward.Apply(mapped)))
        {
            double east = found.X + grid.TurnsTo(found.X) - expected.X - grid.TurnsTo(expected.X);
            double cells = double.Hypot(
                east / grid.Placement.CellWidth, (found.Y - expected.Y) / grid.Placement.CellHeight);
            if (cells is not < 0.1)
                throw new GdalException($"the edge of the map of {crs.Name} cuts it in two");
        }
    }

    private static MapPoint[] Unbroken(MapPoint[] points, double period)
    {
        MapPoint[] unbroken = [.. points];
        for (int index = 1; index < points.Length; index++)
        {
            double turns = Math.Round((unbroken[index - 1].X - points[index].X) / period);
            unbroken[index] = points[index] with { X = points[index].X + turns * period };
        }

        return unbroken;
    }

    private static Footprint Around(MapPoint[] points)
    {
        double west = points.Min(point => point.X);
        double north = points.Max(point => point.Y);
        return new(west, north, points.Max(point => point.X) - west, north - points.Min(point => point.Y));
    }

    private static double Across(MapPoint a, MapPoint b) => Math.Abs(a.X - b.X);
}
