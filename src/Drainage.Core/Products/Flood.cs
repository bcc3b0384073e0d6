using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Flooding;
using Drainage.Grids;

namespace Drainage.Products;

/// <summary>Rains on a DEM and lets the water run off.</summary>
internal static class Flood
{
    public static FloodResult Run(Dem dem, FloodSettings settings, Work work)
    {
        Surface ground = dem.Surface;
        Surface? filled = settings.Method == FloodMethod.Adaptive ? DepressionFill.Fill(ground, work) : null;
        Sweeps sweeps = Sweep(filled ?? ground, settings, work);
        float[] depth = ground.Grid.Allocate(float.NaN);
        double storedPercent = 0;
        if (filled is not null)
        {
            Runoff.Drain(filled, sweeps.Standing, sweeps.Millimetres, sweeps.Passed, work);
            work.ForBands(ground.Grid, [MethodImpl(Compile.Hot)] (band) =>
            {
                for (int cell = band.Start; cell < band.End; cell++)
                    depth[cell] = (filled.Heights[cell] - ground.Heights[cell]) * 1000;
            });
        }
        else
        {
            work.ForBands(ground.Grid, [MethodImpl(Compile.Hot)] (band) =>
            {
                for (int cell = band.Start; cell < band.End; cell++)
                    depth[cell] = ground.IsInside(cell) ? (float)(sweeps.Standing[cell] * sweeps.Millimetres) : float.NaN;
            });
            storedPercent = 100.0 * sweeps.Standing.Sum() / sweeps.TotalRain;
            if (storedPercent > 50)
                work.Warn(Invariant($"{storedPercent:F0}% of the rain is still on '{dem.Name}', trapped in pits or creeping over flats, so rivers may be broken. Raise -W, lower -StopPercent or use -Method Adaptive."));
        }

        return new(dem, settings, sweeps.Passed, depth, sweeps.Count, storedPercent);
    }

    /// <summary>Never inlined, so the water layer can be collected as soon as it returns.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Sweeps Sweep(Surface surface, FloodSettings settings, Work work)
    {
        var water = new WaterLayer(surface, settings.Rain, work);
        var rule = TransferRule.For(water, work.Width);
        double enough = Math.Max(1, water.TotalRain * settings.StopPercent / 100);
        work.Progress.Begin("Moving water", settings.Sweeps == int.MaxValue ? 0 : settings.Sweeps);
        int count = 0;
        rule.Run(Rounds(), work);
        return new(count, water.Depths(work), water.PassedMillimetres(work), water.Millimetres, water.TotalRain);

        IEnumerable<int> Rounds()
        {
            while (count < settings.Sweeps && (count == 0 || rule.Moved >= enough))
            {
                // The stop rule is asked after each round, so rounds stay short beside the run so far.
                int sweeps = Math.Min(Math.Min(TransferRule.LongestRound, 1 + count / 4), settings.Sweeps - count);
                yield return sweeps;
                count += sweeps;
                work.Progress.Advance(sweeps);
            }
        }
    }

    private sealed record Sweeps(int Count, long[] Standing, float[] Passed, double Millimetres, long TotalRain);
}
