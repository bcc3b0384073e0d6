using Drainage.Execution;
using Drainage.Flooding.Flats;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Flooding;

/// <summary>
/// Drains the water that remains on a filled surface after the sweeps, in one pass. It goes by steepest descent, and
/// across each flat once all the flats upstream are done. Water moves in whole units, so none is lost and the order in
/// which threads add it does not matter.
/// </summary>
/// <param name="Outflow">The units that reached an edge or sink cell.</param>
/// <param name="UnsettledFlats">The flats across which the flow is only approximate.</param>
internal sealed record ResidualFlow(long Outflow, int UnsettledFlats)
{
    private const int SourcesInJob = 32;

    /// <summary>Adds to what each cell has passed, and uses up the standing water.</summary>
    /// <param name="descent">Steepest descent on the filled surface, with its edge cells as outlets.</param>
    public static ResidualFlow Drain(Surface filled, Descent descent, FloodWater water, int mostIterations, Work work)
    {
        int unsettled = CrossFlats(filled, descent, water, mostIterations, work);
        RunDownSlopes(descent.Graph, water, work);
        long outflow = descent.Graph.Directions.CellsWith(Direction.Outlet).Sum(outlet => water.Standing[outlet]);
        return new(outflow, unsettled);
    }

    /// <summary>
    /// Takes the standing water as far as the next flat or outlet, and adds it to what each sloping cell has passed.
    /// </summary>
    public static void RunDownSlopes(FlowGraph descent, FloodWater water, Work work)
    {
        FlowSums.Sum(descent, water.Standing, work);
        work.ForBands(descent.Grid, band => AddSlopeFlow(descent.Directions, water, band));
    }

    /// <summary>
    /// Each thread starts with flats that have no donor flat, and goes on to each flat whose last donor it finished.
    /// </summary>
    /// <returns>The number of flats whose solution did not converge.</returns>
    private static int CrossFlats(Surface filled, Descent descent, FloodWater water, int mostIterations, Work work)
    {
        work.Progress.Begin("Crossing flats", descent.Flats.Count);
        var spillways = new Spillways(filled, descent, water.Standing, work);
        FlatWeights[] weights =
            [.. Enumerable.Range(0, filled.Grid.Height).Select(row => FlatWeights.Of(filled.Grid.Spacing(row)))];
        int[] waiting = spillways.DonorCounts;
        IEnumerable<int> withoutDonors = Enumerable.Range(0, waiting.Length).Where(flat => waiting[flat] == 0);
        int[][] sources = [.. withoutDonors.Chunk(SourcesInJob)];
        int unsettled = 0;
        work.For(sources.Length, NewCrossing, CrossFrom);
        return unsettled;

        FlatCrossing NewCrossing() => new(filled, descent, weights, water, mostIterations, work);

        [MethodImpl(Compile.Hot)]
        void CrossFrom(int job, FlatCrossing crossing)
        {
            var ready = new Stack<int>(sources[job]);
            int crossed = 0;
            for (; ready.TryPop(out int flat); crossed++)
            {
                work.ThrowIfStopped();
                bool isSettled = crossing.Cross(flat, spillways[flat]);
                if (!isSettled)
                    Interlocked.Increment(ref unsettled);
                CountOff(spillways[flat], waiting, ready);
            }

            work.Progress.Advance(crossed);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void CountOff(ReadOnlySpan<Spillway> spillways, int[] waiting, Stack<int> ready)
    {
        foreach (Spillway spillway in spillways)
        {
            if (spillway.LowerFlat < 0)
                continue;
            int stillWaiting = Interlocked.Decrement(ref waiting[spillway.LowerFlat]);
            if (stillWaiting == 0)
                ready.Push(spillway.LowerFlat);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void AddSlopeFlow(byte[] directions, FloodWater water, Band band)
    {
        long[] sums = water.Standing;
        float[] passed = water.Passed;
        double unit = water.Scale.Millimetres;
        for (int cell = band.Start; cell < band.End; cell++)
        {
            // A mask replaces a branch that would often be mispredicted.
            long onSlope = directions[cell] != Direction.Undecided ? -1 : 0;
            passed[cell] += (float)((sums[cell] & onSlope) * unit);
        }
    }
}
