using Drainage.Flooding;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Products;
using Drainage.Routing;

namespace Drainage;

/// <summary>Where rain ran and where it stands.</summary>
public sealed class FloodResult : Product
{
    /// <param name="depthAt">In mm.</param>
    internal FloodResult(
        Dem dem,
        RoutedSurface routed,
        FloodSettings settings,
        StreamRule rule,
        FloodWater water,
        Func<int, double> depthAt)
        : base(dem.Grid, dem.Lineage.Then(Describe(settings, rule)))
    {
        SourceDem = dem;
        Routed = routed;
        Settings = settings;
        Rule = rule;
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

    /// <summary>
    /// The accumulation, in mm, from which a cell is in the network. Where the threshold is an area and cells differ
    /// in size, this is that of the middle row.
    /// </summary>
    public double DA => NetworkDepth(Grid.Height / 2);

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

    /// <summary>What the flood's networks inherit.</summary>
    internal StreamRule Rule { get; }

    internal bool HasDefaultThreshold { get; init; }

    internal float[] Passed { get; }

    private static FormattableString Describe(FloodSettings settings, StreamRule rule)
    {
        string network = settings.NetworkDepth is { } depth ? Invariant($"-DA {depth}") : rule.Threshold.AsParameter();
        string water = Invariant($"-W {settings.Rain} {network}{rule.Heads.AsSuffix()}");
        string limit = settings.Sweeps == int.MaxValue ? "" : Invariant($" -MaxIterations {settings.Sweeps}");
        return $"Invoke-Flooding -Method {settings.Method} {water} -StopPercent {settings.StopPercent}{limit}";
    }

    private double NetworkDepth(int row) => Settings.NetworkDepth ?? W * Rule.Threshold.InCells(Grid.Spacing(row));

    private double InNetwork(int cell)
    {
        if (float.IsNaN(Passed[cell]))
            return double.NaN;
        return Passed[cell] >= NetworkDepth(Grid.Row(cell)) ? 1 : 0;
    }
}
