using System.Runtime.InteropServices;
using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>
/// Joins the cell sides around a region, given in any order, into valid polygons. Cells that meet only
/// at a corner stay apart, and a ring that would touch itself is cut in two there.
/// </summary>
internal sealed class Outline
{
    /// <summary>Each side as its first corner and its heading, with the region on its left.</summary>
    private readonly List<long> sides = [];

    /// <summary>Adds the side of a region's cell that faces east, south, west or north.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(int row, int column, int facing)
    {
        int down = facing is Direction.East or Direction.South ? 1 : 0, right = facing is Direction.East or Direction.North ? 1 : 0;
        sides.Add(Key(new(row + down, column + right)) | (long)(((facing + 6) & 7) >> 1));
    }

    /// <summary>One cell of a hole beside each stretch of its ring.</summary>
    public static IEnumerable<Corner> CellsWithin(Corner[] hole) =>
        hole.Select((corner, index) => CellLeftOf(hole[(index + 1) % hole.Length], corner));

    public List<Polygon> Assemble()
    {
        sides.Sort();
        var rings = TraceRings().Select(ring => (Corners: ring, Area: Area(ring))).ToList();
        List<Polygon> polygons = [.. rings.Where(ring => ring.Area > 0).OrderBy(ring => ring.Area).Select(ring => new Polygon(ring.Corners, []))];
        foreach (var (hole, _) in rings.Where(ring => ring.Area < 0))
        {
            // The smallest shell around a cell of the region beside the hole is its own.
            Corner cell = CellLeftOf(hole[0], hole[1]);
            polygons.First(polygon => ReferenceEquals(polygon, polygons[^1]) || Encloses(polygon.Shell, cell)).Holes.Add(hole);
        }

        polygons.Reverse();
        return polygons;
    }

    private static long Key(Corner corner) => ((long)corner.Row << 33) | ((long)corner.Column << 2);

    private static Corner CellLeftOf(Corner from, Corner to) =>
        new(from.Row - (to.Column > from.Column || to.Row < from.Row ? 1 : 0), from.Column - (to.Column < from.Column || to.Row < from.Row ? 1 : 0));

    private static long Area(Corner[] ring)
    {
        long area = 0;
        for (int index = 0, previous = ring.Length - 1; index < ring.Length; previous = index++)
            area += (long)(ring[index].Column - ring[previous].Column) * ring[index].Row;
        return area;
    }

    private static bool Encloses(Corner[] ring, Corner cell)
    {
        bool inside = false;
        for (int index = 0, previous = ring.Length - 1; index < ring.Length; previous = index++)
            inside ^= ring[index].Column > cell.Column && ring[index].Row > cell.Row != ring[previous].Row > cell.Row;
        return inside;
    }

    [MethodImpl(Compile.Hot)]
    private List<Corner[]> TraceRings()
    {
        ReadOnlySpan<long> sorted = CollectionsMarshal.AsSpan(sides);
        bool[] walked = new bool[sorted.Length];
        var rings = new List<Corner[]>();
        var ring = new List<Corner>();
        var pinches = new Dictionary<Corner, int>();
        for (int start = 0; start < sorted.Length; start++)
        {
            if (walked[start])
                continue;
            ring.Clear();
            pinches.Clear();
            var corner = new Corner((int)(sorted[start] >> 33), (int)((sorted[start] >> 2) & int.MaxValue));
            int side = start;
            do
            {
                walked[side] = true;
                int heading = 2 * (int)(sorted[side] & 3);
                corner = new(corner.Row + Direction.RowStep[heading], corner.Column + Direction.ColumnStep[heading]);
                side = sorted.BinarySearch(Key(corner)) is var found && found < 0 ? ~found : found;
                bool pinched = side + 1 < sorted.Length && sorted[side + 1] >> 2 == sorted[side] >> 2;
                if (pinched && 2 * (sorted[side] & 3) != ((heading + 6) & 7))
                    side++;
                if (pinched && !pinches.TryAdd(corner, ring.Count))
                {
                    rings.Add([.. CollectionsMarshal.AsSpan(ring)[pinches[corner]..]]);
                    CollectionsMarshal.SetCount(ring, pinches[corner]);
                }

                if (2 * (sorted[side] & 3) != heading)
                    ring.Add(corner);
            }
            while (side != start);
            rings.Add([.. ring]);
        }

        return rings;
    }
}
