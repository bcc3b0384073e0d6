using Drainage.Execution;
using Drainage.Grids;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;

namespace Drainage.Rivers;

/// <summary>A place on a line, and its true distance from the point that was looked up.</summary>
/// <param name="Position">As <see cref="MapLine.At"/> takes it.</param>
internal readonly record struct LinePlace(int Line, double Position, double Metres);

/// <summary>Finds the lines near a point. Threads may share it.</summary>
internal sealed class LineIndex
{
    /// <summary>A long line is indexed in stretches, so that a search never walks all of it.</summary>
    private const int StepsInStretch = 24;

    private readonly HPRtree<Stretch> tree = new();
    private readonly IReadOnlyList<MapLine> lines;
    private readonly GroundRuler ruler;

    public LineIndex(IReadOnlyList<MapLine> lines, GroundRuler ruler, Work work)
    {
        this.lines = lines;
        this.ruler = ruler;
        for (int line = 0; line < lines.Count; line++)
        {
            work.Poll(line);
            MapPoint[] points = lines[line].Points;
            for (int first = 0; first < points.Length - 1; first += StepsInStretch)
            {
                int last = Math.Min(first + StepsInStretch, points.Length - 1);
                var box = new Envelope();
                foreach (MapPoint point in points.AsSpan(first..(last + 1)))
                    box.ExpandToInclude(point.X, point.Y);
                tree.Insert(box, new(line, first, last));
            }
        }

        tree.Build();
    }

    /// <summary>The nearest place on each step of a line that comes within some metres of a point.</summary>
    [MethodImpl(Compile.Hot)]
    public List<LinePlace> Near(MapPoint point, double metres)
    {
        Spacing unit = ruler.At(point);
        double upright = Math.Sqrt(1 - unit.Skew * unit.Skew);
        double east = metres / unit.East / upright, north = metres / unit.North / upright;
        var box = new Envelope(point.X - east, point.X + east, point.Y - north, point.Y + north);
        var found = new List<LinePlace>();
        foreach (Stretch stretch in tree.Query(box))
        {
            MapPoint[] points = lines[stretch.Line].Points;
            MapPoint from = OnGround(points[stretch.First]);
            for (int step = stretch.First; step < stretch.Last; step++)
            {
                MapPoint to = OnGround(points[step + 1]);
                var (share, distance) = NearestToOrigin(from, to);
                if (distance <= metres)
                    found.Add(new(stretch.Line, step + share, distance));
                from = to;
            }
        }

        return found;

        // The point is the origin of a plane on which distances are true.
        MapPoint OnGround(MapPoint other)
        {
            double x = (other.X - point.X) * unit.East, y = (other.Y - point.Y) * unit.North;
            return new(x + y * unit.Skew, y * upright);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static (double Share, double Distance) NearestToOrigin(MapPoint from, MapPoint to)
    {
        double x = to.X - from.X, y = to.Y - from.Y, squared = x * x + y * y;
        double share = squared > 0 ? Math.Clamp(-(from.X * x + from.Y * y) / squared, 0, 1) : 0;
        double nearestX = from.X + share * x, nearestY = from.Y + share * y;
        return (share, Math.Sqrt(nearestX * nearestX + nearestY * nearestY));
    }

    private readonly record struct Stretch(int Line, int First, int Last);
}
