using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Products;

/// <summary>Draws a flood's streams, with its lakes, pools and wide rivers.</summary>
internal static class FloodNetwork
{
    public static StreamNetwork Draw(FloodResult flood, StreamRule rule, Work work)
    {
        FlowDirection flow = FlowRouting.Through(flood, work);
        var drained = new DrainedLand(flow.Graph, null, work);
        bool[] isStream = StreamCells.Select(rule, drained, flood.Routed, work), wet = flood.Grid.Allocate(false);
        work.For(flood.Grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            double least = rule.Threshold.InCells(flood.Grid.Spacing(row)) * flood.W;
            int start = flood.Grid.Cell(row, 0);
            for (int cell = start; cell < start + flood.Grid.Width; cell++)
            {
                wet[cell] = flood.Passed[cell] >= least;
                isStream[cell] &= wet[cell] || flood.Method == FloodMethod.Adaptive;
            }
        });

        List<Reach> reaches = HeadPruning.Trace(drained, isStream, rule.LeastLength, work);
        WaterRecord[] water = WaterBodies.Find(flood.Routed, wet, flood.Depth.ValueAt, work);
        SegmentRecord[] segments = SegmentMeasures.Describe(reaches, drained, flood.Routed.Filled(work).Heights);
        return new(flow, drained, rule, reaches, segments, water) { Flood = flood };
    }
}
