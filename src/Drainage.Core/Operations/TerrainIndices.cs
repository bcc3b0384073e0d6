using Drainage.Execution;
using Drainage.Grids;
using Drainage.Products;
using Drainage.Terrain;

namespace Drainage.Operations;

/// <summary>Rasters that describe the ground and the flow over it.</summary>
internal static class TerrainIndices
{
    public static ValueRaster Slope(Dem dem, Work work)
    {
        float[] degrees = Gradient.ByHorn(dem.Ground, work).SlopeDegrees(work);
        return new(dem.Grid, dem.Lineage.Then($"Get-Slope"), dem, "slope", "degrees", degrees);
    }

    public static ValueRaster Aspect(Dem dem, Work work)
    {
        float[] degrees = Gradient.ByHorn(dem.Ground, work).AspectDegrees(work);
        return new(dem.Grid, dem.Lineage.Then($"Get-Aspect"), dem, "aspect", "degrees", degrees);
    }

    public static ValueRaster FlowLengths(FlowDirection flow, FlowLengthDirection direction, Work work)
    {
        work.Progress.Begin("Measuring flow paths");
        double[] lengths = direction == FlowLengthDirection.Upstream
            ? FlowLength.FromSources(flow.Graph, null, work)
            : FlowLength.ToOutlet(flow.Graph, work);
        return flow.Derive($"Get-FlowLength -Direction {direction}", "flowlength", "m", cell => lengths[cell], work);
    }

    public static ValueRaster HeightAboveDrainage(StreamNetwork network, Work work)
    {
        DrainageHeight heights = HeightsAbove(network, work);
        Lineage lineage = network.Cells.Source.Then($"Get-HeightAboveDrainage {network.Cells.Rule.AsParameters()}");
        return network.Cells.Flow.Derive(lineage, "hand", "m", heights.At, work);
    }

    /// <param name="stage">The metres of water on the streams.</param>
    public static ValueRaster Inundation(StreamNetwork network, double stage, Work work)
    {
        DrainageHeight heights = HeightsAbove(network, work);
        NetworkCells cells = network.Cells;
        Lineage lineage = cells.Source.Then($"Get-Inundation -Stage {stage} {cells.Rule.AsParameters()}");
        return cells.Flow.Derive(lineage, "inundation", "m", cell => Math.Max(0, stage - heights.At(cell)), work);
    }

    public static ValueRaster Wetness(FlowDirection flow, Work work)
    {
        var wetness = new WetnessIndex(flow.RequireDem("a wetness index").Ground, flow.Graph, work);
        return flow.Derive($"Get-WetnessIndex", "wetness", "", wetness.At, work);
    }

    private static DrainageHeight HeightsAbove(StreamNetwork network, Work work)
    {
        Surface surface = network.RequireDem("a height above drainage").Ground;
        return new(surface, network.Cells.Flow.Graph, network.Cells.Reaches.SelectMany(reach => reach.Cells), work);
    }
}
