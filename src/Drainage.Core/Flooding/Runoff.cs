using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Flooding;

/// <summary>
/// Sends the water on a filled surface to the edge in one pass: by steepest descent, and across each flat once all
/// that feed it are done. Water moves in whole units, so none is lost and the order in which threads add it does
/// not matter.
/// </summary>
/// <param name="Outflow">The units that reached an edge or sink cell.</param>
/// <param name="UnsettledFlats">The flats across which the flow is only approximate.</param>
internal sealed record Runoff(long Outflow, int UnsettledFlats)
{
    /// <summary>Adds to what each cell has passed, and uses up the standing water.</summary>
    /// <param name="surface">One whose edge cells are outlets.</param>
    public static Runoff Drain(RoutedSurface surface, FloodWater water, int mostIterations, Work work)
    {
        Slopes slopes = surface.Slopes(work);
        var flats = new FlatCells(surface.Filled(work), slopes, work);
        work.Progress.Begin("Crossing flats", flats.Slots);
        var crossing = new FlatCrossing(flats, water, Gather(flats, water.Standing), mostIterations, work);
        CrossHighestFirst(flats, crossing, work);

        FlowSums.Sum(slopes.Graph, water.Standing, work);
        work.ForBands(flats.Grid, band => AddSlopeFlow(flats, water, band));
        long outflow = slopes.Graph.Directions.CellsWith(Direction.Outlet).Sum(outlet => water.Standing[outlet]);
        return new(outflow, crossing.UnsettledFlats);
    }

    /// <summary>The units that land in each slot.</summary>
    [MethodImpl(Compile.Hot)]
    private static long[] Gather(FlatCells flats, long[] standing)
    {
        long[] inflow = new long[flats.Slots];
        Labels landing = flats.Landing;
        for (int cell = 0; cell < standing.Length; cell++)
            inflow[landing[cell]] += standing[cell];
        return inflow;
    }

    /// <summary>Each thread takes a flat that no other feeds, then each that it was the last to feed.</summary>
    private static void CrossHighestFirst(FlatCells flats, FlatCrossing crossing, Work work)
    {
        var waysOut = new WayOut[flats.Count][];

        // For each flat, the ways out of higher flats that have yet to feed it.
        int[] waiting = new int[flats.Count];
        work.For(flats.Count, () => new List<WayOut>(), FindWaysOut);
        int[] highest = [.. Enumerable.Range(0, flats.Count).Where(flat => waiting[flat] == 0)];
        work.For(highest.Length, () => new Stack<int>(), CrossFrom);

        [MethodImpl(Compile.Hot)]
        void FindWaysOut(int flat, List<WayOut> found)
        {
            waysOut[flat] = flats.WaysOut(flat, found);
            foreach (WayOut way in waysOut[flat])
            {
                int slot = flats.Landing[way.Cell];
                if (slot > 0)
                    Interlocked.Increment(ref waiting[flats.FlatOf(slot)]);
            }
        }

        [MethodImpl(Compile.Hot)]
        void CrossFrom(int index, Stack<int> ready)
        {
            ready.Push(highest[index]);
            while (ready.TryPop(out int flat))
            {
                crossing.Cross(flat, waysOut[flat]);
                foreach (WayOut way in waysOut[flat])
                {
                    int slot = flats.Landing[way.Cell];
                    if (slot == 0)
                        continue;
                    int stillWaiting = Interlocked.Decrement(ref waiting[flats.FlatOf(slot)]);
                    if (stillWaiting == 0)
                        ready.Push(flats.FlatOf(slot));
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void AddSlopeFlow(FlatCells flats, FloodWater water, Band band)
    {
        long[] sums = water.Standing;
        float[] passed = water.Passed;
        byte[] directions = flats.Slopes.Graph.Directions;
        double unit = water.Scale.Millimetres;
        for (int cell = band.Start; cell < band.End; cell++)
        {
            // A product, as a branch would often be mispredicted.
            int onSlope = directions[cell] != Direction.Undecided ? 1 : 0;
            passed[cell] += (float)(sums[cell] * onSlope * unit);
        }
    }
}
