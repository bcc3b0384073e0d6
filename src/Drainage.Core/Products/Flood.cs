using Drainage.Execution;
using Drainage.Flooding;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Routing;

namespace Drainage.Products;

/// <summary>Rains on a DEM and lets the water run off.</summary>
internal sealed class Flood(Dem dem)
{
    private const double MostStoredPercent = 50;

    private readonly RoutedSurface surface = new(dem.Surface, edgesAreOutlets: true);

    /// <summary>Null for the default, or where the settings have a DA.</summary>
    public Threshold? Threshold { get; init; }

    public StreamHeads Heads { get; init; }

    public static FloodResult Run(Dem dem, FloodSettings settings, Work work) => new Flood(dem).Run(settings, work);

    /// <summary>The millimetres that suit a method, where the user gave none.</summary>
    public double UsualRain(FloodMethod method, Work work) =>
        method == FloodMethod.Published ? new DemStatistics(dem, surface, work).SuggestedW : FloodSettings.DefaultRain;

    public FloodResult Run(FloodSettings settings, Work work)
    {
        Threshold? given = settings.NetworkDepth is { } depth ? new(depth / settings.Rain) : Threshold;
        var rule = new StreamRule(given ?? DefaultThreshold.For(dem, work), Heads);
        Outcome outcome = settings.Method == FloodMethod.Adaptive
            ? Adaptive(settings, work)
            : Published(settings, work);
        var flood = new FloodResult(dem, surface, settings, rule, outcome.Water, outcome.DepthAt)
        {
            HasDefaultThreshold = given is null,
        };
        if (settings.Method == FloodMethod.Published)
            WarnOfTrappedRain(flood, work);
        return flood;
    }

    private static void WarnOfTrappedRain(FloodResult flood, Work work)
    {
        if (flood.StoredPercent <= MostStoredPercent)
            return;
        work.Warn(
            Invariant($"{flood.StoredPercent:F0}% of the rain is still on '{flood.Name}', trapped in pits or ")
            + "creeping over flats, so rivers may be broken. "
            + "Raise -W, lower -StopPercent or use -Method Adaptive.");
    }

    private static FloodWater Sweep(Surface wetted, byte[] directions, FloodSettings settings, Work work)
    {
        var scale = new WaterScale(wetted, settings.Rain, work);
        if (scale.Resolves)
            return FloodWater.AfterSweeps(wetted, directions, scale, settings, work);
        throw new DrainageException(
            ErrorId.InvalidArgument,
            Invariant($"{settings.Rain} mm of water is too thin to follow over a relief of {scale.ReliefM:G6} m. ")
            + "Raise -W, or give Read-Dem the -NoData value if that relief is not real.");
    }

    private Outcome Adaptive(FloodSettings settings, Work work)
    {
        float[] ground = surface.Ground.Heights, filled = surface.Filled(work).Heights;
        FloodWater water = Sweep(surface.Filled(work), surface.Slopes(work).Graph.Directions, settings, work);
        var runoff = Runoff.Drain(surface, water, settings.SolverIterations, work);
        if (runoff.UnsettledFlats > 0)
        {
            work.Warn(
                Invariant($"The flow across {runoff.UnsettledFlats} flats of '{dem.Name}' did not settle. All their ")
                + "water still leaves them, but Accumulation within them is approximate. "
                + "Invoke-PfsCarve removes flats.");
        }

        water = water with { Outflow = water.Outflow + runoff.Outflow };
        return new(water, DepthAt: [MethodImpl(Compile.Hot)] (cell) => (filled[cell] - ground[cell]) * 1000);
    }

    private Outcome Published(FloodSettings settings, Work work)
    {
        byte[] directions = SteepestDescent.Find(surface.Ground, work, edgesAreOutlets: true);
        FloodWater water = Sweep(surface.Ground, directions, settings, work);
        float[] depths = water.Depths(dem.Grid, work);
        return new(water, DepthAt: cell => depths[cell]);
    }

    /// <param name="DepthAt">In mm.</param>
    private sealed record Outcome(FloodWater Water, Func<int, double> DepthAt);
}
