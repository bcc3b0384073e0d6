using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Flooding;

/// <summary>
/// Sends the water on a filled surface to the edge in one pass. Off flats it takes the steepest descent.
/// On a flat it follows the potential φ of L·φ = inflow, which is the transfer rule's creeping summed over
/// all time, and so spreads across a lake and around its islands. Water moves in whole units, so none is
/// lost and the order in which threads add it does not matter.
/// </summary>
internal sealed class Runoff
{
    private readonly Surface filled;
    private readonly FlowGraph slopes;
    private readonly Patches flats;
    private readonly long[] water;

    /// <summary>Cells of flats are numbered from 1, flat by flat. Each cell is labelled with the one that it runs to.</summary>
    private readonly Labels landing;
    private readonly int[] firstSlot;
    private readonly int[] flatOf;
    private readonly long[] inflow;

    /// <summary>For each flat, the ways out of higher flats that have yet to feed it.</summary>
    private readonly int[] waiting;

    private Runoff(Surface filled, long[] water, Work work)
    {
        (this.filled, this.water) = (filled, water);
        slopes = new(filled.Grid, SteepestDescent.Find(filled, work, edgesAreOutlets: true));
        flats = Patches.Of(filled.Grid, slopes.Directions, Direction.Undecided, work);
        (firstSlot, waiting) = (new int[flats.Count + 1], new int[flats.Count]);
        firstSlot[0] = 1;
        for (int flat = 0; flat < flats.Count; flat++)
            firstSlot[flat + 1] = firstSlot[flat] + flats.Size(flat);
        (flatOf, inflow) = (new int[firstSlot[^1]], new long[firstSlot[^1]]);
        landing = slopes.LabelUpstream(NumberFlatCells, work);
    }

    /// <summary>Adds the water that leaves each cell to <paramref name="passed"/>, and uses up <paramref name="water"/>.</summary>
    /// <param name="millimetres">The size of one unit of water.</param>
    public static void Drain(Surface filled, long[] water, double millimetres, float[] passed, Work work)
    {
        var runoff = new Runoff(filled, water, work);
        runoff.CrossFlats(millimetres, passed, work);
        FlowSums.Sum(runoff.slopes, water, work);
        work.ForBands(filled.Grid, [MethodImpl(Compile.Hot)] (band) =>
        {
            for (int cell = band.Start; cell < band.End; cell++)
                passed[cell] += (float)(water[cell] * (runoff.slopes.Directions[cell] != Direction.Undecided ? 1 : 0) * millimetres);
        });
    }

    [MethodImpl(Compile.Hot)]
    private void NumberFlatCells(Labels labels)
    {
        for (int flat = 0, slot = 1; flat < flats.Count; flat++)
        {
            foreach (Run run in flats[flat])
            {
                for (int cell = run.Start; cell < run.End; cell++)
                    flatOf[labels[cell] = slot++] = flat;
            }
        }
    }

    /// <summary>Each thread takes a flat that no other feeds, and goes on to each that it was the last to feed.</summary>
    [MethodImpl(Compile.Hot)]
    private void CrossFlats(double millimetres, float[] passed, Work work)
    {
        work.Progress.Begin("Crossing flats", inflow.Length);
        for (int cell = 0; cell < water.Length; cell++)
            inflow[landing[cell]] += water[cell];
        var waysOut = new WayOut[flats.Count][];
        work.For(flats.Count, () => new List<WayOut>(), (flat, found) => waysOut[flat] = FindWaysOut(flat, found));

        int[] highest = [.. Enumerable.Range(0, flats.Count).Where(flat => waiting[flat] == 0)];
        work.For(highest.Length, () => new Stack<int>(), [MethodImpl(Compile.Hot)] (index, ready) =>
        {
            for (ready.Push(highest[index]); ready.TryPop(out int flat);)
            {
                Cross(flat, waysOut[flat], millimetres, passed, work);
                foreach (WayOut way in waysOut[flat])
                {
                    if (landing[way.Cell] is > 0 and var slot && Interlocked.Decrement(ref waiting[flatOf[slot]]) == 0)
                        ready.Push(flatOf[slot]);
                }
            }
        });
    }

    [MethodImpl(Compile.Hot)]
    private WayOut[] FindWaysOut(int flat, List<WayOut> found)
    {
        found.Clear();
        float[] levels = filled.Heights;
        int[] offsets = filled.Grid.Offsets;
        foreach (Run run in flats[flat])
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                for (int direction = 0; direction < Direction.Count; direction++)
                {
                    int neighbour = cell + offsets[direction];
                    if ((levels[neighbour] != levels[cell]) | (slopes.Directions[neighbour] == Direction.Undecided))
                        continue;
                    found.Add(new(landing[cell] - firstSlot[flat], direction, neighbour));
                    if (landing[neighbour] > 0)
                        Interlocked.Increment(ref waiting[flatOf[landing[neighbour]]]);
                }
            }
        }

        return [.. found];
    }

    [MethodImpl(Compile.Hot)]
    private void Cross(int flat, WayOut[] waysOut, double millimetres, float[] passed, Work work)
    {
        work.ThrowIfStopped();
        int first = firstSlot[flat], count = firstSlot[flat + 1] - first;
        work.Progress.Advance(count);
        long total = 0;
        foreach (long amount in inflow.AsSpan(first, count))
            total += amount;
        if (total == 0)
            return;

        Span<float> weights = stackalloc float[Direction.Count];
        FlatMatrix matrix = Laplacian(flat, waysOut, weights);
        double[] flow = new double[count];
        for (int slot = 0; slot < count; slot++)
            flow[slot] = inflow[first + slot];
        double[] potential = MultigridSolver.Solve(matrix, flow, work);

        Array.Clear(flow);
        Release(total, waysOut, weights, potential, flow);
        for (int link = 0; link < matrix.Links.Length; link++)
        {
            int slot = link / FlatMatrix.Earlier, neighbour = matrix.Links[link].Cell;
            double across = matrix.Links[link].Weight * (potential[slot] - potential[neighbour]);
            flow[slot] += double.MaxNative(across, 0);
            flow[neighbour] += double.MaxNative(-across, 0);
        }

        for (int slot = 0; slot < count; slot++)
            passed[filled.Grid.Cell(matrix.Places[slot].Row, matrix.Places[slot].Column)] += (float)(flow[slot] * millimetres);
    }

    /// <summary>Weights are 1/distance² at the flat's middle row, so the matrix is symmetric.</summary>
    [MethodImpl(Compile.Hot)]
    private FlatMatrix Laplacian(int flat, WayOut[] waysOut, Span<float> weights)
    {
        Grid grid = filled.Grid;
        ReadOnlySpan<Run> runs = flats[flat];
        Spacing spacing = grid.Spacing(grid.Row(runs[runs.Length / 2].Start));
        for (int direction = 0; direction < Direction.Count; direction++)
            weights[direction] = Dyadic(spacing.East * spacing.North / (spacing.Towards(direction) * spacing.Towards(direction)));

        var matrix = new FlatMatrix(firstSlot[flat + 1] - firstSlot[flat]);
        int slot = 0;
        foreach (Run run in runs)
        {
            for (int cell = run.Start, row = grid.Row(cell), column = grid.Column(cell); cell < run.End; cell++, slot++)
            {
                matrix.Places[slot] = (row, column++);
                for (int direction = Direction.West; direction < Direction.Count; direction++)
                {
                    int neighbour = cell + grid.Offsets[direction];
                    if (slopes.Directions[neighbour] != Direction.Undecided)
                        continue;
                    int other = landing[neighbour] - firstSlot[flat];
                    matrix.Connect(slot, direction, other, weights[direction]);
                    matrix.Diagonal[slot] += weights[direction];
                    matrix.Diagonal[other] += weights[direction];
                }
            }
        }

        foreach (WayOut way in waysOut)
            matrix.Diagonal[way.Slot] += weights[way.Direction];
        return matrix;

        // Multiples of 1/1024 add up exactly in single precision, so coarse matrices neither leak nor gain water.
        static float Dyadic(double weight) => (float)Math.Ceiling(weight * 1024) / 1024;
    }

    /// <summary>Shares exactly the flat's inflow among its ways out.</summary>
    [MethodImpl(Compile.Hot)]
    private void Release(long total, WayOut[] waysOut, ReadOnlySpan<float> weights, double[] potential, double[] flow)
    {
        double all = 0, sofar = 0;
        foreach (WayOut way in waysOut)
            all += weights[way.Direction] * Math.Max(potential[way.Slot], 0);
        long given = 0;
        foreach (WayOut way in waysOut)
        {
            sofar += weights[way.Direction] * Math.Max(potential[way.Slot], 0);
            long amount = (long)Math.Round(total * (sofar / all)) - given;
            given += amount;
            flow[way.Slot] += amount;
            Interlocked.Add(ref water[way.Cell], amount);
            Interlocked.Add(ref inflow[landing[way.Cell]], amount);
        }
    }

    /// <summary>A step from a cell of a flat to a cell of the same level that is an outlet or has a way down.</summary>
    private readonly record struct WayOut(int Slot, int Direction, int Cell);
}
