using Drainage.Flooding;
using Drainage.Grids;
using Drainage.Products;

namespace Drainage;

/// <summary>Where rain ran and where it stands.</summary>
public sealed class FloodResult : Product
{
    internal FloodResult(Dem dem, FloodSettings settings, float[] passed, float[] depth, int iterations, double storedPercent)
        : base(dem.Grid, dem.Lineage.Then(Describe(settings)))
    {
        (SourceDem, Settings, Passed, Iterations, StoredPercent) = (dem, settings, passed, iterations, storedPercent);
        Accumulation = new(Grid, Lineage, dem, "accumulation", "mm", passed);
        Depth = new(Grid, Lineage, dem, "depth", "mm", depth);
        Network = new(Grid, Lineage, dem, "network", "", CellType.Byte, cell => float.IsNaN(passed[cell]) ? double.NaN : passed[cell] >= DA ? 1 : 0);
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

    public double OutflowPercent => 100 - StoredPercent;

    public double StoredPercent { get; }

    internal override Dem SourceDem { get; }

    internal FloodSettings Settings { get; }

    internal float[] Passed { get; }

    private static FormattableString Describe(FloodSettings settings)
    {
        string limit = settings.Sweeps == int.MaxValue ? "" : Invariant($" -MaxIterations {settings.Sweeps}");
        return $"Invoke-Flooding -Method {settings.Method} -W {settings.Rain} -DA {settings.NetworkDepth} -StopPercent {settings.StopPercent}{limit}";
    }
}
