using System.Runtime.InteropServices;
using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Connected groups of cells, found on runs. Patches, and the cells of each, come in raster order.</summary>
internal sealed class Patches
{
    private readonly Run[] runs;
    private readonly int[] firstRun;

    /// <param name="corners">Whether cells that meet only at a corner are joined.</param>
    /// <param name="alike">Where given, runs join only if it holds for their first cells.</param>
    [MethodImpl(Compile.Hot)]
    public Patches(Grid grid, ReadOnlySpan<Run> found, bool corners = true, Func<int, int, bool>? alike = null)
    {
        DisjointSets sets = JoinRows(found, grid.Stride, corners ? 1 : 0, alike);
        int[] patchOf = new int[found.Length];
        for (int run = 0; run < found.Length; run++)
        {
            int first = sets.Find(run);
            if (first == run)
            {
                patchOf[run] = Count;
                Count++;
            }
            else
            {
                patchOf[run] = patchOf[first];
            }
        }

        // A counting sort. Each patch's start is kept one entry late, where filling turns it into the next one's.
        firstRun = new int[Count + 2];
        foreach (int patch in patchOf)
            firstRun[patch + 2]++;
        for (int patch = 2; patch < firstRun.Length; patch++)
            firstRun[patch] += firstRun[patch - 1];
        runs = new Run[found.Length];
        for (int run = 0; run < found.Length; run++)
        {
            ref int free = ref firstRun[patchOf[run] + 1];
            runs[free] = found[run];
            free++;
        }
    }

    public int Count { get; }

    public ReadOnlySpan<Run> this[int patch] => runs.AsSpan(firstRun[patch], firstRun[patch + 1] - firstRun[patch]);

    /// <summary>The patches of cells that hold <paramref name="value"/>, joined through sides and corners.</summary>
    public static Patches Of(Grid grid, byte[] cells, byte value, Work work)
    {
        var bands = new List<Run>[grid.BandCount];
        work.ForBands(grid, band => bands[band.Index] = RunsOf(cells, value, band));
        var runs = new List<Run>(bands.Sum(band => band.Count));
        foreach (List<Run> band in bands)
            runs.AddRange(band);
        return new(grid, CollectionsMarshal.AsSpan(runs));
    }

    /// <summary>The patches of cells that pass a test, joined through sides and corners.</summary>
    [MethodImpl(Compile.Hot)]
    public static Patches Where(Grid grid, Func<int, bool> belongs)
    {
        var runs = new List<Run>();
        for (int row = 0; row < grid.Height; row++)
        {
            int rowStart = grid.Cell(row, 0);
            int end = rowStart + grid.Width;
            for (int cell = rowStart; cell < end; cell++)
            {
                int start = cell;
                while (cell < end && belongs(cell))
                    cell++;
                if (cell > start)
                    runs.Add(new(start, cell));
            }
        }

        return new(grid, CollectionsMarshal.AsSpan(runs));
    }

    [MethodImpl(Compile.Hot)]
    public int Size(int patch)
    {
        int size = 0;
        foreach (Run run in this[patch])
            size += run.Length;
        return size;
    }

    [MethodImpl(Compile.Hot)]
    public int[] Cells(int patch)
    {
        int[] cells = new int[Size(patch)];
        int count = 0;
        foreach (Run run in this[patch])
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                cells[count] = cell;
                count++;
            }
        }

        return cells;
    }

    [MethodImpl(Compile.Hot)]
    private static List<Run> RunsOf(byte[] cells, byte value, Band band)
    {
        var runs = new List<Run>();
        int cell = band.Start;
        while (true)
        {
            int skip = cells.AsSpan(cell, band.End - cell).IndexOf(value);
            if (skip < 0)
                return runs;
            cell += skip;
            int start = cell;
            while (cells[cell] == value)
                cell++;
            runs.Add(new(start, cell));
        }
    }

    [MethodImpl(Compile.Hot)]
    private static DisjointSets JoinRows(ReadOnlySpan<Run> runs, int stride, int reach, Func<int, int, bool>? alike)
    {
        var sets = new DisjointSets(runs.Length);
        int passed = 0;
        for (int run = 0; run < runs.Length; run++)
        {
            // The cells of the row above that this run touches.
            int start = runs[run].Start - stride - reach;
            int end = runs[run].End - stride + reach;
            while (runs[passed].End <= start)
                passed++;
            for (int above = passed; runs[above].Start < end; above++)
            {
                if (alike is null || alike(runs[run].Start, runs[above].Start))
                    sets.Join(run, above);
            }
        }

        return sets;
    }
}
