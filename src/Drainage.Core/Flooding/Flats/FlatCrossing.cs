using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Flooding.Flats;

/// <summary>
/// Moves water across flats, on one thread. The water follows the potential φ of a <see cref="Flat"/>, which equals the
/// transfer rule's slow diffusion summed over all time. So it spreads across a lake and around its islands.
/// </summary>
/// <param name="weights">The link weights of each row.</param>
internal sealed class FlatCrossing(
    Surface filled, Descent descent, FlatWeights[] weights, FloodWater water, int mostIterations, Work work)
{
    /// <summary>
    /// The direct solver. It is made when first needed, unless the caller gives one so that its memory is reused.
    /// </summary>
    public DirectSolver? Direct { get; set; }

    /// <summary>Adds to what the flat's cells have passed, and hands all its inflow on through its spillways.</summary>
    /// <returns>False if the potential had not converged when the iterations ran out.</returns>
    [MethodImpl(Compile.Hot)]
    public bool Cross(int index, ReadOnlySpan<Spillway> spillways)
    {
        ReadOnlySpan<Run> runs = descent.Flats[index];
        Prefetch.Around(water.Standing, runs, filled.Grid.Stride);
        Prefetch.Around(descent.Graph.Directions, runs, filled.Grid.Stride);
        Prefetch.Around(filled.Heights, runs, filled.Grid.Stride);
        Prefetch.Starts(water.Passed, runs);

        int middleRow = filled.Grid.Row(runs[runs.Length / 2].Start);
        var flat = new Flat(filled, descent.Graph.Directions, runs, weights[middleRow], water.Standing);
        long total = Inflow(flat);
        if (total == 0)
            return true;

        bool isSettled = true;
        if (runs is [{ Length: 1 } only])
            flat.Potential[only.Start] = 1;
        else if (DirectSolver.Suits(flat))
            (Direct ??= new()).Solve(flat);
        else
            isSettled = MultigridSolver.Solve(flat, mostIterations, work);

        if (runs is not [{ Length: 1 }])
            AddFlowWithin(flat);
        Release(flat, total, spillways);
        return isSettled;
    }

    [MethodImpl(Compile.Inline)]
    private static long Inflow(in Flat flat)
    {
        long total = 0;
        foreach (Run run in flat.Runs)
        {
            for (int cell = run.Start; cell < run.End; cell++)
                total += flat.Water[cell];
        }

        return total;
    }

    /// <summary>Water flows along each link from the higher potential, and counts for the cell it leaves.</summary>
    [MethodImpl(Compile.Hot)]
    private void AddFlowWithin(in Flat flat)
    {
        Span<double> potential = flat.Potential;
        int[] offsets = flat.Grid.Offsets;
        Span<double> links = stackalloc double[Direction.Count];
        for (int direction = 0; direction < Direction.Count; direction++)
            links[direction] = flat.Weights.Towards(direction) * water.Scale.Millimetres;

        foreach (Run run in flat.Runs)
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                int within = flat.Within(cell);
                double own = potential[cell], sent = 0;
                for (int direction = 0; direction < Direction.Count; direction++)
                {
                    // A neighbour outside the flat is replaced by the cell itself, which adds 0 and avoids a branch.
                    int other = cell + (offsets[direction] & -((within >> direction) & 1));
                    sent += links[direction] * double.MaxNative(own - potential[other], 0);
                }

                water.Passed[cell] += (float)sent;
            }
        }
    }

    /// <summary>Shares exactly the flat's inflow among its spillways.</summary>
    [MethodImpl(Compile.Hot)]
    private void Release(in Flat flat, long total, ReadOnlySpan<Spillway> spillways)
    {
        double all = 0;
        foreach (Spillway spillway in spillways)
            all += Discharge(flat, spillway);

        double soFar = 0;
        long given = 0;
        foreach (Spillway spillway in spillways)
        {
            soFar += Discharge(flat, spillway);
            long amount = (long)Math.Round(total * (soFar / all)) - given;
            given += amount;
            water.Passed[spillway.From] += (float)(amount * water.Scale.Millimetres);
            Interlocked.Add(ref flat.Water[spillway.From + flat.Grid.Offsets[spillway.Direction]], amount);
            if (spillway.Landing != 0)
                Interlocked.Add(ref flat.Water[spillway.Landing], amount);
        }
    }

    /// <summary>
    /// The relative flow through a spillway. It is never 0, so that even a flat that did not converge can release its
    /// water.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static double Discharge(in Flat flat, Spillway spillway) =>
        flat.Weights.Towards(spillway.Direction) * double.MaxNative(flat.Potential[spillway.From], 1e-30);
}
