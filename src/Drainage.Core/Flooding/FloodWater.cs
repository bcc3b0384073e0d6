using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>The state of a flood: where its water stands, and how much has flowed through each cell.</summary>
/// <param name="Standing">The units on each cell.</param>
/// <param name="Passed">The millimetres that have left each cell; NaN outside.</param>
/// <param name="Total">The units that were put on the map.</param>
/// <param name="Outflow">The units that have left it.</param>
internal sealed record FloodWater(
    WaterScale Scale, int Sweeps, long[] Standing, float[] Passed, long Total, long Outflow)
{
    /// <summary>The share of the inflows that had yet to come in when the sweeps ended.</summary>
    public double WaitingShare { get; init; }

    public double StoredPercent => 100.0 * (Total - Outflow) / Total;

    /// <summary>Rains on a surface, and runs the transfer rule until the settings stop it.</summary>
    /// <param name="directions">Flow directions, whose outlets are the cells that send water off the map.</param>
    /// <remarks>This method is never inlined, so the water layer can be collected as soon as it returns.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static FloodWater AfterSweeps(
        Surface surface, byte[] directions, WaterScale scale, FloodSettings settings, Work work)
    {
        var water = new WaterLayer(surface, directions, settings.Rain, scale, work);
        double share = settings.LeastShareOfStep;
        double leastMetres = share > 0 ? share * (settings.GroundStepM ?? Microrelief.Step(surface)) : 0;
        var rule = TransferRule.For(water, work.Width, scale.Units(leastMetres));
        var inflows = new InflowFeed(settings.Rain.Inflows, water, rule);
        long letIn = inflows.Waiting, total = water.TotalRain + letIn;
        double enough = Math.Max(1, total * settings.StopPercent / 100);
        int done = 0;
        work.Progress.Begin("Moving water", settings.Sweeps == int.MaxValue ? 0 : settings.Sweeps);
        rule.Run(Rounds(), work);
        long[] standing = water.Depths(work);
        inflows.AddRest(standing);
        return new(scale, done, standing, water.PassedMillimetres(work), total, water.Outflow())
        {
            WaitingShare = (double)inflows.Waiting / Math.Max(1, letIn),
        };

        IEnumerable<int> Rounds()
        {
            while (done < settings.Sweeps && (inflows.Feed() || done == 0 || rule.Moved >= Enough()))
            {
                // The stop rule is checked only after each round, so a round is kept short relative to the sweeps so
                // far.
                int sweeps = Math.Min(Math.Min(TransferRule.LongestRound, 1 + done / 4), settings.Sweeps - done);
                yield return sweeps;
                done += sweeps;
                work.Progress.Advance(sweeps);
            }
        }

        // While inflow is still waiting to enter, the sweeps go on as long as any water moves.
        double Enough() => inflows.Waiting > 0 ? 1 : enough;
    }

    /// <summary>The millimetres that stand on each cell; NaN outside.</summary>
    public float[] Depths(Grid grid, Work work)
    {
        float[] depths = grid.Allocate(float.NaN, work);
        work.ForBands(grid, [MethodImpl(Compile.Hot)] (band) =>
        {
            for (int cell = band.Start; cell < band.End; cell++)
                depths[cell] = float.IsNaN(Passed[cell]) ? float.NaN : (float)(Standing[cell] * Scale.Millimetres);
        });
        return depths;
    }
}
