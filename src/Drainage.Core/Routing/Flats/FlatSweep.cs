using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing.Flats;

/// <summary>
/// Finds the least-cost paths across a wide flat by sweeping it forward and back until no path improves.
/// <see cref="FlatSearch"/> finds the same paths, but on a large lake its front would miss the cache at every cell.
/// </summary>
/// <param name="paths">The <see cref="PathCost"/> of each cell from <paramref name="origin"/> on.</param>
internal sealed class FlatSweep(Grid grid, StepCosts costs, float level, long[] paths, int origin)
{
    private const int LeastCells = 1 << 18, LeastMeanRun = 128;

    /// <summary>Each bend of a path takes another sweep.</summary>
    private const int MostSweeps = 24;

    /// <summary>Runs are swept in chunks, and a chunk is skipped while nothing near it changes.</summary>
    private const int ChunkBits = 6, ChunkCells = 1 << ChunkBits;

    /// <summary>For each chunk of the array, the last sweep in which it changed.</summary>
    private readonly byte[] changedIn = new byte[(paths.Length >> ChunkBits) + 1];

    [MethodImpl(Compile.Hot)]
    public static bool Suits(ReadOnlySpan<Run> flat)
    {
        int cells = 0;
        foreach (Run run in flat)
            cells += run.Length;
        return cells >= LeastCells && cells >= (long)LeastMeanRun * flat.Length;
    }

    /// <summary>Marks the flat and all that touches it as having no path, so that sweeps need no test.</summary>
    public void CloseAround(ReadOnlySpan<Run> flat)
    {
        foreach (Run run in flat)
        {
            for (int row = -1; row <= 1; row++)
                paths.AsSpan(run.Start - 1 + row * grid.Stride - origin, run.Length + 2).Fill(PathCost.None);
        }
    }

    /// <summary>Sets the directions, unless the paths were still improving after the last sweep.</summary>
    public bool TrySettle(ReadOnlySpan<Run> flat, byte[] directions, Work work)
    {
        for (int sweep = 1; sweep <= MostSweeps; sweep++)
        {
            bool changed = false;
            for (int index = 0; index < flat.Length; index++)
            {
                work.ThrowIfStopped();
                changed |= sweep % 2 == 1 ? Sweep(flat[index], sweep, +1) : Sweep(flat[^(index + 1)], sweep, -1);
            }

            if (changed || sweep == 1)
                continue;
            foreach (Run run in flat)
                SetDirections(run, directions);
            return true;
        }

        return false;
    }

    [MethodImpl(Compile.Hot)]
    private void SetDirections(Run run, byte[] directions)
    {
        for (int cell = run.Start; cell < run.End; cell++)
            directions[cell] = PathCost.DirectionOf(paths[cell - origin]);
    }

    /// <param name="step">+1 in raster order, -1 against it.</param>
    [MethodImpl(Compile.Hot)]
    private bool Sweep(Run run, int sweep, int step)
    {
        ref readonly StepCosts.RowCosts row = ref costs.OfRow(grid.Row(run.Start));
        int start = run.Start - origin, end = run.End - origin;
        int firstChunk = start >> ChunkBits, lastChunk = (end - 1) >> ChunkBits;
        bool changed = false;
        for (int count = 0; count <= lastChunk - firstChunk; count++)
        {
            int chunk = step > 0 ? firstChunk + count : lastChunk - count;
            var cells = new Run(Math.Max(start, chunk * ChunkCells), Math.Min(end, (chunk + 1) * ChunkCells));
            if (!MayImprove(cells, sweep, step) || !Improve(cells, step, row))
                continue;
            changedIn[chunk] = (byte)sweep;
            changed = true;
        }

        return changed;
    }

    /// <summary>
    /// Whether a neighbour that these cells read has changed since the last sweep in this direction, two sweeps ago.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private bool MayImprove(Run cells, int sweep, int step)
    {
        int behind = -step * grid.Stride, latest = 0;
        foreach (int place in (ReadOnlySpan<int>)[cells.Start - 1, cells.Start, cells.End - 1, cells.End])
        {
            latest = Math.Max(latest, changedIn[place >> ChunkBits]);
            latest = Math.Max(latest, changedIn[(place + behind) >> ChunkBits]);
        }

        return latest >= sweep - 1 || sweep <= 2;
    }

    /// <summary>Offers each cell the paths of the four neighbours that the sweep has just passed.</summary>
    [MethodImpl(Compile.Hot)]
    private bool Improve(Run cells, int step, in StepCosts.RowCosts row)
    {
        long[] all = paths;
        int back = step > 0 ? Direction.West : Direction.East, behind = -step * grid.Stride;
        int first = step > 0 ? cells.Start : cells.End - 1, end = first + step * cells.Length;
        long changes = 0;
        for (int place = first; place != end; place += step)
        {
            float resistance = costs.Resistance(place + origin, level, row);
            long along = row.Step(resistance, Direction.East), down = row.Step(resistance, Direction.South);
            long corner = row.Step(resistance, Direction.SouthEast);
            long byCorner = PathCost.Better(
                Through(all[place + behind - step], corner, back + 1),
                Through(all[place + behind + step], corner, back + 3));
            long fromRow = PathCost.Better(byCorner, Through(all[place + behind], down, back + 2));
            long best = PathCost.Better(all[place], fromRow);
            best = PathCost.Better(best, Through(all[place - step], along, back));
            changes |= best ^ all[place];
            all[place] = best;
        }

        return changes != 0;
    }

    [MethodImpl(Compile.Inline)]
    private static long Through(long neighbour, long step, int direction) =>
        PathCost.Of(PathCost.Total(neighbour) + step, direction);
}
