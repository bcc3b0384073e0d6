using Drainage.Execution;
using Drainage.Flooding;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Products;

/// <summary>Rains on a DEM and lets the water run off.</summary>
internal sealed class Flood(Dem dem)
{
    private const double MostStoredPercent = 50;

    private readonly RoutedSurface surface = new(dem.Surface, edgesAreOutlets: true);

    public static FloodResult Run(Dem dem, FloodSettings settings, Work work) => new Flood(dem).Run(settings, work);

    /// <summary>The millimetres that suit a method, where the user gave none.</summary>
    public double UsualRain(FloodMethod method, Work work) =>
        method == FloodMethod.Published ? new DemStatistics(dem, surface, work).SuggestedW : FloodSettings.DefaultRain;

    public FloodResult Run(FloodSettings settings, Work work) =>
        settings.Method == FloodMethod.Adaptive ? Adaptive(settings, work) : Published(settings, work);

    private static FloodWater Sweep(Surface wetted, FloodSettings settings, Work work)
    {
        var scale = new WaterScale(wetted, settings.Rain, work);
        if (scale.Resolves)
            return FloodWater.AfterSweeps(wetted, scale, settings, work);
        throw new DrainageException(
            ErrorId.InvalidArgument,
            Invariant($"{settings.Rain} mm of water is too thin to follow over a relief of {scale.ReliefM:G6} m. ")
            + "Raise -W, or give Read-Dem the -NoData value if that relief is not real.");
    }

    private FloodResult Adaptive(FloodSettings settings, Work work)
    {
        float[] ground = surface.Ground.Heights, filled = surface.Filled(work).Heights;
        FloodWater water = Sweep(surface.Filled(work), settings, work);
        var runoff = Runoff.Drain(surface, water, settings.SolverIterations, work);
        if (runoff.UnsettledFlats > 0)
        {
            work.Warn(
                Invariant($"The flow across {runoff.UnsettledFlats} flats of '{dem.Name}' did not settle. All their ")
                + "water still leaves them, but Accumulation within them is approximate. "
                + "Invoke-PfsCarve removes flats.");
        }

        water = water with { Outflow = water.Outflow + runoff.Outflow };
        return new(dem, surface, settings, water, depthAt: cell => (filled[cell] - ground[cell]) * 1000);
    }

    private FloodResult Published(FloodSettings settings, Work work)
    {
        FloodWater water = Sweep(surface.Ground, settings, work);
        float[] depths = water.Depths(dem.Grid, work);
        var flood = new FloodResult(dem, surface, settings, water, depthAt: cell => depths[cell]);
        if (flood.StoredPercent > MostStoredPercent)
        {
            work.Warn(
                Invariant($"{flood.StoredPercent:F0}% of the rain is still on '{dem.Name}', trapped in pits or ")
                + "creeping over flats, so rivers may be broken. "
                + "Raise -W, lower -StopPercent or use -Method Adaptive.");
        }

        return flood;
    }
}
