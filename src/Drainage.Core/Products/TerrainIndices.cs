using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;
using Drainage.Terrain;

namespace Drainage.Products;

/// <summary>Rasters that combine heights with flow.</summary>
internal static class TerrainIndices
{
    /// <summary>Keeps the wetness of level ground finite.</summary>
    private const double LeastSlope = 0.001;

    public static ValueRaster FlowLengths(FlowDirection flow, FlowLengthDirection direction, Work work)
    {
        work.Progress.Begin("Measuring flow paths");
        double[] lengths = direction == FlowLengthDirection.Upstream
            ? FlowLength.FromSources(flow.Graph, null, work)
            : FlowLength.ToOutlet(flow.Graph, work);
        return flow.Derive($"Get-FlowLength -Direction {direction}", "flowlength", "m", cell => lengths[cell], work);
    }

    /// <summary>Height above the first stream cell or outlet downstream (Rennó et al. 2008); 0 for a pit below it.</summary>
    public static ValueRaster HeightAboveDrainage(StreamNetwork network, Work work)
    {
        float[] heights = network.RequireDem("a height above drainage").Surface.Heights;
        FlowGraph graph = network.Flow.Graph;
        int[] drains = [0, .. network.Reaches.SelectMany(reach => reach.Cells), .. graph.Directions.CellsWith(Direction.Outlet)];
        Labels nearest = graph.LabelUpstream(drains, work);
        return network.Flow.Derive($"Get-HeightAboveDrainage {network.Threshold}", "hand", "m", cell => Math.Max(0, heights[cell] - heights[drains[nearest[cell]]]), work);
    }

    /// <summary>ln(a / tan β), where a is the contributing area for each metre of a cell's width (Beven and Kirkby 1979).</summary>
    public static ValueRaster Wetness(FlowDirection flow, Work work)
    {
        var gradient = new Gradient(flow.RequireDem("a wetness index").Surface, work);
        double[] areas = FlowSums.SquareKilometres(flow.Graph, work);
        return flow.Derive($"Get-WetnessIndex", "wetness", "", cell =>
        {
            double width = 1000 * Math.Sqrt(flow.Grid.Spacing(flow.Grid.Row(cell)).SquareKilometres);
            return Math.Log(1e6 * areas[cell] / width / Math.Max(LeastSlope, gradient.Slope(cell)));
        }, work);
    }
}
