using Drainage.Execution;
using Drainage.Grids;
using Drainage.Rivers;

namespace Drainage.Networks;

/// <summary>Makes the river graph of reaches on a grid.</summary>
internal static class SegmentMeasures
{
    /// <param name="heights">Null where there are none.</param>
    /// <param name="waterOf">The id of the water that a reach lies in; null where no water is known.</param>
    public static RiverGraph Describe(
        List<Reach> reaches, UpstreamArea upstream, float[]? heights, Func<Reach, int>? waterOf = null)
    {
        Grid grid = upstream.Graph.Grid;
        var topology = new RiverTopology([.. reaches.Select(reach => reach.To)], link => reaches[link].Last);
        var orders = new StreamOrders(topology);
        double[]? drops = heights is null ? null : Drops(reaches, heights);
        return new(topology, [.. reaches.Select(Describe)], link => new(grid.Centres(reaches[link].Cells)));

        SegmentRecord Describe(Reach reach, int index) => new(
            Id: index + 1,
            ToId: reach.To + 1,
            Strahler: orders.Strahler[index],
            Shreve: orders.Shreve[index],
            Hack: orders.Hack[index],
            LengthM: reach.Length(upstream.Graph),
            DropM: drops?[index],
            Cells: upstream.Cells[reach.OutletCell],
            AreaKm2: upstream.SquareKilometres(reach.OutletCell),
            WaterId: waterOf?.Invoke(reach) ?? 0);
    }

    /// <summary>
    /// Water on a cell stands as high as the highest ground that it has yet to cross. Along D8 that is the filled
    /// surface, and along any other directions too it never rises.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static double[] Drops(List<Reach> reaches, float[] heights)
    {
        float[] tops = new float[reaches.Count];
        double[] drops = new double[reaches.Count];
        foreach (var (index, reach) in reaches.Index())
        {
            float bottom = reach.To < 0 ? heights[reach.Last] : tops[reach.To];
            float top = bottom;
            foreach (int cell in reach.Cells)
                top = Math.Max(top, heights[cell]);
            tops[index] = top;
            drops[index] = (double)top - bottom;
        }

        return drops;
    }
}
