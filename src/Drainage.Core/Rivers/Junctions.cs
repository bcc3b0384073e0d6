using System.Runtime.InteropServices;
using Drainage.Grids;

namespace Drainage.Rivers;

/// <summary>The nodes, numbered from 0, at which lines start and end.</summary>
/// <param name="From">For each line, the node at its start.</param>
/// <param name="To">For each line, the node at its end.</param>
/// <param name="Points">The place of each node.</param>
internal sealed record Junctions(int[] From, int[] To, MapPoint[] Points)
{
    public int Count => Points.Length;

    public Adjacency Leaving { get; } = new(Points.Length, From);

    public Adjacency Arriving { get; } = new(Points.Length, To);

    /// <summary>Ends share a node where they are the very same point.</summary>
    /// <param name="turn">For longitudes a full circle, so that 180° east meets 180° west; else 0.</param>
    public static Junctions Of(MapLine[] lines, double turn)
    {
        var nodeAt = new Dictionary<MapPoint, int>(lines.Length);
        var points = new List<MapPoint>(lines.Length);
        int[] from = Array.ConvertAll(lines, line => NodeAt(line.Start));
        int[] to = Array.ConvertAll(lines, line => NodeAt(line.End));
        return new(from, to, [.. points]);

        int NodeAt(MapPoint point)
        {
            MapPoint key = point.X == -turn / 2 ? point with { X = turn / 2 } : point;
            ref int node = ref CollectionsMarshal.GetValueRefOrAddDefault(nodeAt, key, out bool isKnown);
            if (isKnown)
                return node;
            node = points.Count;
            points.Add(point);
            return node;
        }
    }

    public int Degree(int node) => Leaving[node].Length + Arriving[node].Length;

    /// <summary>The lines that start or end at a node, each with the node at its other end.</summary>
    public List<(int Line, int Beyond)> Meeting(int node)
    {
        var meeting = new List<(int, int)>(Degree(node));
        foreach (int line in Leaving[node])
            meeting.Add((line, To[line]));
        foreach (int line in Arriving[node])
            meeting.Add((line, From[line]));
        return meeting;
    }

    /// <summary>The edges other than the main ones. Lines do not say how water divides, so shares are equal.</summary>
    public RiverEdge[] Divergences(int[] mainBelow)
    {
        var edges = new List<RiverEdge>();
        for (int line = 0; line < To.Length; line++)
        {
            Span<int> onward = Leaving[To[line]];
            bool mainLeavesElsewhere = mainBelow[line] != RiverTopology.None && !onward.Contains(mainBelow[line]);
            double share = 1.0 / (onward.Length + (mainLeavesElsewhere ? 1 : 0));
            foreach (int next in onward)
            {
                if (next != mainBelow[line])
                    edges.Add(new(line, next, share));
            }
        }

        return [.. edges];
    }
}
