using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// Takes water across one flat at a time. It follows the potential φ of L·φ = inflow, which is the transfer
/// rule's creeping summed over all time, and so spreads across a lake and around its islands.
/// </summary>
/// <param name="inflow">For each slot, the units that land there.</param>
internal sealed class FlatCrossing(FlatCells flats, FloodWater water, long[] inflow, int mostIterations, Work work)
{
    private int unsettledFlats;

    /// <summary>The flats whose potential had not settled when the iterations ran out.</summary>
    public int UnsettledFlats => unsettledFlats;

    /// <summary>Adds to what the flat's cells have passed, and leaves all its inflow on its ways out.</summary>
    [MethodImpl(Compile.Hot)]
    public void Cross(int flat, WayOut[] waysOut)
    {
        work.ThrowIfStopped();
        int first = flats.FirstSlot(flat), count = flats.Size(flat);
        work.Progress.Advance(count);
        long total = 0;
        foreach (long amount in inflow.AsSpan(first, count))
            total += amount;
        if (total == 0)
            return;

        Span<float> weights = stackalloc float[Direction.Count];
        FlatLaplacian.FindWeights(flats, flat, weights);
        FlatMatrix matrix = FlatLaplacian.Of(flats, flat, waysOut, weights);
        double[] flow = new double[count];
        for (int place = 0; place < count; place++)
            flow[place] = inflow[first + place];
        Potential potential = MultigridSolver.Solve(matrix, flow, mostIterations, work);
        if (!potential.IsSettled)
            Interlocked.Increment(ref unsettledFlats);

        Array.Clear(flow);
        Release(total, waysOut, weights, potential.Values, flow);
        AddFlowWithin(matrix, potential.Values, flow);
        for (int place = 0; place < count; place++)
        {
            int cell = flats.Grid.Cell(matrix.Places[place].Row, matrix.Places[place].Column);
            water.Passed[cell] += (float)(flow[place] * water.Scale.Millimetres);
        }
    }

    /// <summary>Water flows along each link from the higher potential, and counts for the cell it leaves.</summary>
    [MethodImpl(Compile.Hot)]
    private static void AddFlowWithin(FlatMatrix matrix, double[] potential, double[] flow)
    {
        for (int link = 0; link < matrix.Links.Length; link++)
        {
            int place = link / FlatMatrix.Earlier, neighbour = matrix.Links[link].Cell;
            double across = matrix.Links[link].Weight * (potential[place] - potential[neighbour]);
            flow[place] += double.MaxNative(across, 0);
            flow[neighbour] += double.MaxNative(-across, 0);
        }
    }

    /// <summary>Shares exactly the flat's inflow among its ways out.</summary>
    [MethodImpl(Compile.Hot)]
    private void Release(long total, WayOut[] waysOut, ReadOnlySpan<float> weights, double[] potential, double[] flow)
    {
        double all = 0;
        foreach (WayOut way in waysOut)
            all += weights[way.Direction] * Math.Max(potential[way.Place], 0);

        double soFar = 0;
        long given = 0;
        foreach (WayOut way in waysOut)
        {
            soFar += weights[way.Direction] * Math.Max(potential[way.Place], 0);
            long amount = (long)Math.Round(total * (soFar / all)) - given;
            given += amount;
            flow[way.Place] += amount;
            Interlocked.Add(ref water.Standing[way.Cell], amount);
            Interlocked.Add(ref inflow[flats.Landing[way.Cell]], amount);
        }
    }
}
