using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Networks.Water;
using Drainage.Routing;

namespace Drainage.Products;

/// <summary>Draws a flood's streams, with its lakes, pools and wide rivers.</summary>
internal static class FloodNetwork
{
    public static StreamNetwork Draw(FloodResult flood, StreamRule rule, Work work)
    {
        RoutedSurface surface = flood.Routed;
        Surface ground = surface.Ground, filled = surface.Filled(work);
        var water = new WaterMap(flood.Grid, work);
        FlowGraph graph = RouteThroughLakes(surface, water, rule, work);
        var drained = new DrainedLand(graph, null, work);

        bool[] isStream = StreamCells.Select(rule, drained, surface, work);
        byte[] isWet = MarkNetwork(flood, rule.Threshold, isStream, work);
        Pools.AddTo(water, ground, filled, isStream, work);
        new HeadsInWater(graph, water.Labels, filled.Heights, isStream).Remove(drained.Cells, work);
        WideRivers.AddTo(water, isWet, work);

        // Tracing keeps to one thread, so the others outline the water meanwhile.
        List<Reach> reaches = [];
        SegmentRecord[] segments = [];
        WaterRecord[] bodies = [];
        work.Together(TraceStreams, () => bodies = new WaterOutlines(water, LevelAt).Describe(work));
        var flow = new FlowDirection(graph, flood.Lineage, flood.SourceDem);
        return new(flow, drained, rule, reaches, segments, bodies) { Flood = flood };

        void TraceStreams()
        {
            reaches = HeadPruning.Trace(drained, isStream, rule.LeastLength, work);
            segments = SegmentMeasures.Describe(reaches, drained, filled.Heights, water.Holding);
        }

        [MethodImpl(Compile.Hot)]
        double LevelAt(int cell) => ground.Heights[cell] + flood.Depth.ValueAt(cell) / 1000;
    }

    /// <summary>Adds the lakes to the map, and gives directions in which inflows join.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static FlowGraph RouteThroughLakes(RoutedSurface surface, WaterMap water, StreamRule rule, Work work)
    {
        int[] counts = FlowSums.Cells(surface.Graph(work), work);
        Lakes.AddTo(water, surface, counts, work);
        return InflowJoining.Join(surface, water.Labels, counts, rule.SmallestStream(water.Grid), work);
    }

    /// <summary>Gives 1 where enough rain has passed. Under the published rule, only those stay streams.</summary>
    private static byte[] MarkNetwork(FloodResult flood, Threshold threshold, bool[] isStream, Work work)
    {
        Grid grid = flood.Grid;
        byte[] isWet = grid.Allocate<byte>(0);
        bool keepsDry = flood.Method == FloodMethod.Adaptive;
        work.For(grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            double least = threshold.InCells(grid.Spacing(row)) * flood.W;
            float[] passed = flood.Passed;
            int start = grid.Cell(row, 0);
            for (int cell = start; cell < start + grid.Width; cell++)
            {
                bool wet = passed[cell] >= least;
                isWet[cell] = (byte)(wet ? 1 : 0);
                isStream[cell] &= wet | keepsDry;
            }
        });
        return isWet;
    }
}
