using System.Collections.Immutable;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Products;

namespace Drainage;

/// <summary>Streams with their topology and, after flooding, lakes and wide rivers.</summary>
public sealed class StreamNetwork : Product
{
    internal StreamNetwork(Lineage lineage, FlowDirection flow, DrainedLand drained, Threshold threshold, List<Reach> reaches)
        : base(flow.Grid, lineage)
    {
        (Flow, Drained, Threshold, Reaches) = (flow, drained, threshold, reaches);
        var orders = new StreamOrders([.. reaches.Select(reach => reach.To)], [.. reaches.Select(reach => (long)drained.Cells[reach.Gauge])]);
        float[]? heights = flow.SourceDem?.Surface.Heights;
        Segments = [.. reaches.Select((reach, index) => new StreamSegment(this, new(
            index + 1, reach.To + 1, orders.Strahler[index], orders.Shreve[index], orders.Hack[index], ReachTracer.Length(flow.Graph, reach),
            (double?)heights?[reach.Cells[0]] - heights?[reach.Cells[^1]], drained.Cells[reach.Gauge], drained.SquareKilometres(reach.Gauge))))];
    }

    public ImmutableArray<StreamSegment> Segments { get; }

    /// <summary>Empty unless the network came from flooding.</summary>
    public ImmutableArray<WaterBody> WaterBodies { get; internal init; } = [];

    public double LengthKm => Segments.Sum(segment => segment.LengthM) / 1000;

    internal FloodResult? Flood { get; init; }

    internal FlowDirection Flow { get; }

    internal DrainedLand Drained { get; }

    internal Threshold Threshold { get; }

    /// <summary>The cells of each segment, in the same order.</summary>
    internal List<Reach> Reaches { get; }

    /// <summary>Heads shorter than this many metres were pruned.</summary>
    internal double LeastLength { get; init; }

    internal override Dem? SourceDem => Flow.SourceDem;

    internal MapPoint[] Line(StreamSegment segment) => Array.ConvertAll(Reaches[segment.Id - 1].Cells, Grid.Centre);

    internal IEnumerable<StreamSegment> StartingIn(Raster area) => Segments.Where(segment => !double.IsNaN(area.ValueAt(Reaches[segment.Id - 1].Cells[0])));

    /// <summary>Each stream cell holds the id of its segment.</summary>
    internal Raster ToRaster()
    {
        int[] ids = new int[Grid.Length];
        for (int id = Reaches.Count; id > 0; id--)
            Array.ForEach(Reaches[id - 1].Cells, cell => ids[cell] = id);
        return new ValueRaster(Grid, Lineage, SourceDem, "streams", "", CellType.Int32, cell => Flow.Graph.IsInside(cell) ? ids[cell] : double.NaN);
    }
}
