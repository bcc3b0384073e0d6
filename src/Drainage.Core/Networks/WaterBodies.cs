using System.Runtime.InteropServices;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Networks;

/// <summary>
/// Finds lakes, then filled hollows, then wide rivers. Each is built from blocks of 2 x 2 cells that no
/// earlier kind has taken, so it is two or more cells wide and none overlap.
/// </summary>
internal sealed class WaterBodies
{
    /// <summary>Heights in whole metres are often level over 3 x 3 cells by chance, but seldom over 5 x 5.</summary>
    private const int LeastLakeRadius = 2;

    private readonly Grid grid;
    private readonly int[] owner;
    private readonly List<(WaterKind Kind, int[] Cells)> bodies = [];

    private WaterBodies(Grid grid) => (this.grid, owner) = (grid, new int[grid.Length]);

    public static WaterBody[] Find(FloodResult flood, Surface filled, bool[] wet, Work work)
    {
        work.Progress.Begin("Outlining water");
        float[] ground = flood.SourceDem.Surface.Heights;
        byte[] banks = BankDistance.Find(flood.SourceDem.Surface, work);
        var water = new WaterBodies(flood.Grid);
        water.Take(WaterKind.Lake, ground, null, cells => cells.Any(cell => banks[cell] >= LeastLakeRadius) && cells.Any(cell => wet[cell]), work);
        water.Take(WaterKind.Depression, filled.Heights, wet, cells => cells.Any(cell => filled.Heights[cell] > ground[cell]), work);
        water.Take(WaterKind.River, null, wet, _ => true, work);

        var described = new WaterBody[water.bodies.Count];
        work.For(described.Length, index => described[index] = water.Describe(index + 1, cell => ground[cell] + flood.Depth.ValueAt(cell) / 1000));
        return described;
    }

    /// <summary>Takes the patches of free blocks that are all <paramref name="wet"/> and of one level, where those are given.</summary>
    private void Take(WaterKind kind, float[]? levels, bool[]? wet, Func<int[], bool> qualifies, Work work)
    {
        bool[] covered = CoverBlocks(levels, wet, work);
        var patches = new Patches(grid, CollectionsMarshal.AsSpan(Runs(covered, levels)), corners: false, levels is null ? null : (a, b) => levels[a] == levels[b]);
        for (int patch = 0; patch < patches.Count; patch++)
        {
            work.Poll(patch);
            int[] cells = patches.Cells(patch);
            if (!qualifies(cells))
                continue;
            bodies.Add((kind, cells));
            foreach (int cell in cells)
                owner[cell] = bodies.Count;
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool[] CoverBlocks(float[]? levels, bool[]? wet, Work work)
    {
        bool[] covered = new bool[grid.Length];
        for (int a = grid.Stride, c = 2 * a; c + 1 < covered.Length; a++, c++)
        {
            work.Poll(a);
            int b = a + 1, d = c + 1;
            if ((wet is null || (wet[a] & wet[b] & wet[c] & wet[d]))
                && (levels is null || ((levels[a] == levels[b]) & (levels[a] == levels[c]) & (levels[a] == levels[d])))
                && (owner[a] | owner[b] | owner[c] | owner[d]) == 0)
            {
                covered[a] = covered[b] = covered[c] = covered[d] = true;
            }
        }

        return covered;
    }

    [MethodImpl(Compile.Hot)]
    private static List<Run> Runs(bool[] covered, float[]? levels)
    {
        var runs = new List<Run>();
        for (int cell = 0, skip; (skip = covered.AsSpan(cell).IndexOf(true)) >= 0;)
        {
            int start = cell += skip;
            while (covered[cell] && (levels is null || levels[cell] == levels[start]))
                cell++;
            runs.Add(new(start, cell));
        }

        return runs;
    }

    private WaterBody Describe(int id, Func<int, double> surfaceAt)
    {
        var (kind, cells) = bodies[id - 1];
        var outline = new Outline();
        foreach (int cell in cells)
        {
            for (int side = 0; side < Direction.Count; side += 2)
            {
                if (owner[cell + grid.Offsets[side]] != id)
                    outline.Add(grid.Row(cell), grid.Column(cell), side);
            }
        }

        Polygon polygon = outline.Assemble().Single();
        return new(polygon)
        {
            Id = id,
            Kind = kind,
            AreaKm2 = cells.Sum(cell => grid.Spacing(grid.Row(cell)).SquareKilometres),
            LevelM = Math.Round(cells.Average(surfaceAt), 3),

            // A hole that other water lines, such as a lake within a hollow, is no island.
            Islands = polygon.Holes.Count(hole => Outline.CellsWithin(hole).Any(cell => owner[grid.Cell(cell.Row, cell.Column)] == 0)),
        };
    }
}
