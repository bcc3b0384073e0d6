namespace Drainage;

/// <summary>Draws a stream network from flow directions or from a flood.</summary>
internal static class NetworkExtraction
{
    /// <param name="counts">The flow's accumulation in cells, where it is known already.</param>
    public static StreamNetwork FromFlow(FlowDirection flow, int[]? counts, Threshold threshold, Work work)
    {
        var contributions = new Contributions(flow.Graph, counts, work);
        List<Reach> reaches = Trace(contributions, contributions.Reaching(threshold, work), work);
        return new(flow.Lineage.Then($"Get-StreamNetwork {threshold}"), flow, contributions, threshold, reaches);
    }

    /// <summary>A flood's single directions lie on the filled surface, and every edge cell is an outlet as it is for the flood.</summary>
    public static FlowDirection FlowOf(FloodResult flood, Surface filled, Work work) =>
        new(new(flood.Grid, FlatRouter.Route(flood.Terrain.Surface, filled, work, edgesAreOutlets: true)), flood.Lineage, flood.Terrain);

    public static StreamNetwork FromFlood(FloodResult flood, Threshold threshold, Work work)
    {
        Surface filled = DepressionFill.Fill(flood.Terrain.Surface, work);
        FlowDirection flow = FlowOf(flood, filled, work);
        var contributions = new Contributions(flow.Graph, null, work);
        bool[] isStream = contributions.Reaching(threshold, work), wet = flood.Grid.Allocate(false);
        work.For(flood.Grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            double least = threshold.InCells(flood.Grid.Spacing(row)) * flood.W;
            for (int cell = flood.Grid.Cell(row, 0), end = cell + flood.Grid.Width; cell < end; cell++)
            {
                wet[cell] = flood.Passed[cell] >= least;
                isStream[cell] &= wet[cell] || flood.Method == FloodMethod.Adaptive;
            }
        });
        return new(flood.Lineage.Then($"Get-StreamNetwork {threshold}"), flow, contributions, threshold, Trace(contributions, isStream, work))
        {
            Flood = flood,
            WaterBodies = [.. WaterBodies.Find(flood, filled, wet, work)],
        };
    }

    private static List<Reach> Trace(Contributions contributions, bool[] isStream, Work work)
    {
        work.Progress.Begin("Tracing streams");
        return Reaches.Trace(contributions.Graph, isStream, cell => contributions.Cells[cell], work);
    }
}
