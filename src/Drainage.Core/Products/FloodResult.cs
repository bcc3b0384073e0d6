using Drainage.Flooding;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage;

/// <summary>Where rain ran and where it stands.</summary>
public sealed class FloodResult : Product
{
    /// <param name="depthAt">In mm.</param>
    internal FloodResult(
        Dem dem, RoutedSurface routed, FloodSettings settings, FloodWater water, Func<int, double> depthAt)
        : base(dem.Grid, dem.Lineage.Then(Describe(settings)))
    {
        SourceDem = dem;
        Routed = routed;
        Settings = settings;
        Passed = water.Passed;
        Iterations = water.Sweeps;
        StoredPercent = 100.0 * (water.Scale.TotalRain - water.Outflow) / water.Scale.TotalRain;
        Accumulation = new(Grid, Lineage, dem, "accumulation", "mm", Passed);
        Depth = new(Grid, Lineage, dem, "depth", "mm", CellType.Float32, depthAt);
        Network = new(Grid, Lineage, dem, "network", "", CellType.Byte, InNetwork);
    }

    public FloodMethod Method => Settings.Method;

    /// <summary>The rain, in mm.</summary>
    public double W => Settings.Rain;

    /// <summary>The accumulation, in mm, from which a cell is in the network.</summary>
    public double DA => Settings.NetworkDepth;

    /// <summary>The millimetres that left each cell.</summary>
    public ValueRaster Accumulation { get; }

    /// <summary>The millimetres that stand on each cell at the end.</summary>
    public ValueRaster Depth { get; }

    /// <summary>1 in rivers and lakes, else 0.</summary>
    public ValueRaster Network { get; }

    public int Iterations { get; }

    /// <summary>The share of the rain that reached an edge or sink cell.</summary>
    public double OutflowPercent => 100 - StoredPercent;

    public double StoredPercent { get; }

    internal override Dem SourceDem { get; }

    /// <summary>The fill and the flats that the flood made, kept for drawing its network.</summary>
    internal RoutedSurface Routed { get; }

    internal FloodSettings Settings { get; }

    internal float[] Passed { get; }

    private static FormattableString Describe(FloodSettings settings)
    {
        string water = Invariant($"-W {settings.Rain} -DA {settings.NetworkDepth}");
        string limit = settings.Sweeps == int.MaxValue ? "" : Invariant($" -MaxIterations {settings.Sweeps}");
        return $"Invoke-Flooding -Method {settings.Method} {water} -StopPercent {settings.StopPercent}{limit}";
    }

    private double InNetwork(int cell)
    {
        if (float.IsNaN(Passed[cell]))
            return double.NaN;
        return Passed[cell] >= DA ? 1 : 0;
    }
}
