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
    private readonly Labels owner;
    private readonly List<Body> bodies = [];

    private WaterBodies(Grid grid)
    {
        this.grid = grid;
        owner = Labels.Allocate(grid);
        Array.Fill(owner.Entries, ~0);
    }

    /// <param name="wet">The cells of the flood's network.</param>
    /// <param name="depthAt">In mm.</param>
    public static WaterRecord[] Find(RoutedSurface surface, bool[] wet, Func<int, double> depthAt, Work work)
    {
        work.Progress.Begin("Outlining water");
        float[] ground = surface.Ground.Heights, filled = surface.Filled(work).Heights;
        byte[] banks = surface.Banks(work);
        var water = new WaterBodies(surface.Ground.Grid);
        water.Take(WaterKind.Lake, ground, null, IsLake, work);
        water.Take(WaterKind.Depression, filled, wet, cells => cells.Any(cell => filled[cell] > ground[cell]), work);
        water.Take(WaterKind.River, null, wet, _ => true, work);

        var records = new WaterRecord[water.bodies.Count];
        work.For(records.Length, index => records[index] = water.Describe(index + 1, LevelAt));
        return records;

        bool IsLake(int[] cells) => cells.Any(cell => banks[cell] >= LeastLakeRadius) && cells.Any(cell => wet[cell]);

        double LevelAt(int cell) => ground[cell] + depthAt(cell) / 1000;
    }

    [MethodImpl(Compile.Hot)]
    private static List<Run> Runs(bool[] covered, float[]? levels)
    {
        var runs = new List<Run>();
        int cell = 0;
        while (true)
        {
            int skipped = covered.AsSpan(cell).IndexOf(true);
            if (skipped < 0)
                return runs;
            cell += skipped;
            int start = cell;
            while (covered[cell] && (levels is null || levels[cell] == levels[start]))
                cell++;
            runs.Add(new(start, cell));
        }
    }

    /// <summary>Takes the patches of free blocks that are all wet and of one level, where those are given.</summary>
    private void Take(WaterKind kind, float[]? levels, bool[]? wet, Func<int[], bool> qualifies, Work work)
    {
        List<Run> runs = Runs(CoverBlocks(levels, wet, work), levels);
        Func<int, int, bool>? alike = levels is null ? null : (a, b) => levels[a] == levels[b];
        var patches = new Patches(grid, CollectionsMarshal.AsSpan(runs), corners: false, alike);
        Labels labels = owner;
        for (int patch = 0; patch < patches.Count; patch++)
        {
            work.Poll(patch);
            int[] cells = patches.Cells(patch);
            if (!qualifies(cells))
                continue;
            bodies.Add(new(kind, cells, [.. patches[patch]]));
            foreach (int cell in cells)
                labels[cell] = bodies.Count;
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool[] CoverBlocks(float[]? levels, bool[]? wet, Work work)
    {
        bool[] covered = new bool[grid.Length];
        for (int a = grid.Stride; a + grid.Stride + 1 < covered.Length; a++)
        {
            work.Poll(a);
            int b = a + 1, c = a + grid.Stride, d = c + 1;
            if (wet is not null && !(wet[a] & wet[b] & wet[c] & wet[d]))
                continue;
            if (levels is not null && ((levels[a] != levels[b]) | (levels[a] != levels[c]) | (levels[a] != levels[d])))
                continue;
            if ((owner[a] | owner[b] | owner[c] | owner[d]) == 0)
                covered[a] = covered[b] = covered[c] = covered[d] = true;
        }

        return covered;
    }

    private WaterRecord Describe(int id, Func<int, double> levelAt)
    {
        Body body = bodies[id - 1];
        var shore = new Shore(new());
        foreach (Run run in body.Runs)
            Borders.Trace(grid, run, owner, shore);
        Polygon polygon = shore.Outline.Assemble().Single();
        return new(
            id,
            body.Kind,
            AreaKm2: body.Cells.Sum(cell => grid.Spacing(grid.Row(cell)).SquareKilometres),
            LevelM: Math.Round(body.Cells.Average(levelAt), 3),
            Islands: polygon.Holes.Count(IsIsland),
            polygon);
    }

    /// <summary>A hole that other water lines, such as a lake within a hollow, is no island.</summary>
    private bool IsIsland(Corner[] hole) =>
        Outline.CellsWithin(hole).Any(cell => owner[grid.Cell(cell.Row, cell.Column)] == 0);

    private readonly record struct Body(WaterKind Kind, int[] Cells, Run[] Runs);

    private readonly record struct Shore(Outline Outline) : IBorderTaker
    {
        public void Take(int row, int column, int facing, int own, int beyond) => Outline.Add(row, column, facing);
    }
}
