using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Terrain;

/// <summary>ln(a / tan β), where a is the area drained per metre of a cell's width (Beven and Kirkby 1979).</summary>
internal sealed class WetnessIndex(Surface surface, FlowGraph graph, Work work)
{
    /// <summary>Keeps the wetness of level ground finite.</summary>
    private const double LeastSlope = 0.001;

    private readonly Gradient gradient = new(surface, work);
    private readonly double[] areas = FlowSums.SquareKilometres(graph, work);

    public double At(int cell)
    {
        Grid grid = surface.Grid;
        double width = 1000 * Math.Sqrt(grid.SpacingAt(cell).SquareKilometres);
        return Math.Log(1e6 * areas[cell] / width / Math.Max(LeastSlope, gradient.Slope(cell)));
    }
}
