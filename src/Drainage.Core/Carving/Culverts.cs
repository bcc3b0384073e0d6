using Drainage.Grids;

namespace Drainage.Carving;

/// <summary>
/// Cuts through the embankments in which culverts lie, however deep. A cut runs from the foot of the bank on its higher
/// side to the first ground on the other side that is as low, with a straight bed. The surface is changed in place.
/// </summary>
internal sealed class Culverts(Surface surface)
{
    /// <summary>
    /// How far from a culvert to look for the foot of its bank: a distance in metres, and a least number of cells.
    /// </summary>
    private const double ReachM = 30, LeastReach = 3;

    /// <summary>Ground that climbs this many metres again is the next bank.</summary>
    private const double NextBankM = 0.3;

    /// <summary>
    /// A point is tried on this many headings. The headings whose cut is nearly as deep as the deepest are taken to
    /// cross its bank.
    /// </summary>
    private const int Headings = 16;
    private const double NearlyAsDeep = 0.8;

    private readonly Grid grid = surface.Grid;
    private readonly float[] heights = surface.Heights;

    /// <summary>
    /// Cuts along a line. A line within one cell is cut as a point is. Returns false if there is nothing to cut.
    /// </summary>
    public bool CutAlong(GridPoint[] line)
    {
        int[] cells = [.. line.Zip(line.Skip(1), CellsBetween).SelectMany(part => part).Distinct()];
        if (cells.Length < 2)
            return cells.Length == 1 && CutAcross(cells[0]);

        int[] before = Falling(cells[0], Heading(cells[Math.Min(cells.Length - 1, 4)], cells[0]));
        int[] after = Falling(cells[^1], Heading(cells[Math.Max(0, cells.Length - 5)], cells[^1]));
        Dig(Through(before, cells[1..^1], after));
        return true;
    }

    /// <summary>
    /// Cuts across the bank on which, or at whose foot, a cell lies. Returns false if there is no bank.
    /// </summary>
    public bool CutAcross(int cell)
    {
        Crossing[] crossings =
        [
            .. from turn in Enumerable.Range(0, Headings)
               let heading = new GridPoint(double.SinPi(1.0 * turn / Headings), double.CosPi(1.0 * turn / Headings))
               from crest in CrestsNear(cell, heading)
               select CrossingAt(crest, heading),
        ];
        double deepest = crossings.Max(crossing => crossing.Depth);
        if (!(deepest > 0))
            return false;
        Dig(crossings.Where(crossing => crossing.Depth >= NearlyAsDeep * deepest).MinBy(EarthPerDepth)!.Cells);
        return true;
    }

    private static GridPoint Reversed(GridPoint heading) => new(-heading.Row, -heading.Column);

    private double EarthPerDepth(Crossing crossing)
    {
        double bed = heights[crossing.Cells[0]];
        IEnumerable<int> dug = crossing.Cells.Where(cell => heights[cell] > bed);
        double length = grid.SpacingAt(crossing.Cells[0])
            .Across(grid.Row(dug.Last()) - grid.Row(dug.First()), grid.Column(dug.Last()) - grid.Column(dug.First()));
        return (length + grid.SpacingAt(crossing.Cells[0]).North) * dug.Average(cell => heights[cell] - bed)
            / crossing.Depth;
    }

    /// <summary>The cell itself, and the highest within a third of the reach to either side.</summary>
    private IEnumerable<int> CrestsNear(int cell, GridPoint heading) =>
        ((GridPoint[])[heading, Reversed(heading)])
        .Select(side => Ray(cell, side, share: 1.0 / 3).MaxBy(near => heights[near]))
        .Prepend(cell)
        .Distinct();

    private Crossing CrossingAt(int crest, GridPoint heading)
    {
        int[] cells = Through(Falling(crest, Reversed(heading)), [], Falling(crest, heading));
        return new(cells, Depth: heights[crest] - heights[cells[0]]);
    }

    /// <summary>The cells of a cut, from its higher end.</summary>
    /// <param name="before">
    /// The cells from one end of the middle outward to the foot of the bank. <paramref name="after"/> does the same
    /// from the other end.
    /// </param>
    private int[] Through(int[] before, int[] middle, int[] after)
    {
        if (heights[before[^1]] < heights[after[^1]])
            (before, middle, after) = (after, [.. middle.Reverse()], before);
        int end = Array.FindIndex(after, cell => heights[cell] <= heights[before[^1]]);
        return [.. before.Reverse().Concat(middle).Concat(after[..(end + 1)]).Distinct()];
    }

    /// <summary>The cells from a start outward, as far as the lowest one before the ground climbs again.</summary>
    private int[] Falling(int start, GridPoint heading)
    {
        int[] ray = Ray(start, heading, share: 1);
        int lowest = 0;
        for (int place = 1; place < ray.Length && heights[ray[place]] <= heights[ray[lowest]] + NextBankM; place++)
            lowest = heights[ray[place]] < heights[ray[lowest]] ? place : lowest;
        return ray[..(lowest + 1)];
    }

    /// <summary>The land cells along a heading from a start, for a share of the search distance.</summary>
    private int[] Ray(int start, GridPoint heading, double share)
    {
        double metresPerUnit = grid.SpacingAt(start).Across(heading.Row, heading.Column);
        double cellsPerUnit = Math.Max(Math.Abs(heading.Row), Math.Abs(heading.Column));
        double units = share * Math.Max(ReachM / metresPerUnit, LeastReach / cellsPerUnit);
        var from = new GridPoint(grid.Row(start) + 0.5, grid.Column(start) + 0.5);
        var to = new GridPoint(from.Row + units * heading.Row, from.Column + units * heading.Column);
        return [.. Steps(from, to).TakeWhile(IsLand).Select(CellAt).Distinct()];
    }

    private GridPoint Heading(int from, int to) =>
        new(grid.Row(to) - grid.Row(from), grid.Column(to) - grid.Column(from));

    private IEnumerable<int> CellsBetween(GridPoint from, GridPoint to) => Steps(from, to).Where(IsLand).Select(CellAt);

    /// <summary>Points no more than a cell apart, so that their cells touch.</summary>
    private static IEnumerable<GridPoint> Steps(GridPoint from, GridPoint to)
    {
        double rows = to.Row - from.Row, columns = to.Column - from.Column;
        double steps = Math.Max(1, Math.Ceiling(Math.Max(Math.Abs(rows), Math.Abs(columns))));
        for (double step = 0; step <= steps; step++)
            yield return new(from.Row + rows * step / steps, from.Column + columns * step / steps);
    }

    private bool IsLand(GridPoint point) =>
        point.Row >= 0 && point.Row < grid.Height && point.Column >= 0 && point.Column < grid.Width
        && surface.IsInside(CellAt(point));

    private int CellAt(GridPoint point) => grid.Cell((int)point.Row, (int)point.Column);

    private void Dig(int[] cells)
    {
        double top = heights[cells[0]], fall = top - heights[cells[^1]];
        for (int place = 1; place < cells.Length - 1; place++)
        {
            float bed = (float)(top - fall * place / (cells.Length - 1));
            if (Array.BinarySearch(surface.Sinks, cells[place]) < 0)
                heights[cells[place]] = Math.Min(heights[cells[place]], bed);
        }
    }

    /// <param name="Depth">The depth of the bed below the crest, at the bed's higher end.</param>
    private sealed record Crossing(int[] Cells, double Depth);
}
