using System.Collections.Immutable;

namespace Drainage;

/// <summary>Streams with their topology and, after flooding, lakes and wide rivers.</summary>
public sealed class StreamNetwork : Product
{
    internal StreamNetwork(Lineage lineage, FlowDirection flow, Contributions contributions, Threshold threshold, List<Reach> reaches)
        : base(flow.Grid, lineage)
    {
        (Flow, Contributions, Threshold, Reaches) = (flow, contributions, threshold, reaches);
        var orders = new StreamOrders([.. reaches.Select(reach => reach.To)], [.. reaches.Select(reach => (long)contributions.Cells[reach.Gauge])]);
        float[]? heights = flow.Terrain?.Surface.Heights;
        Segments = reaches.Select((reach, index) => new StreamSegment
        {
            Network = this,
            Id = index + 1,
            ToId = reach.To + 1,
            Strahler = orders.Strahler[index],
            Shreve = orders.Shreve[index],
            Hack = orders.Hack[index],
            LengthM = Drainage.Reaches.Length(flow.Graph, reach),
            DropM = (double?)heights?[reach.Cells[0]] - heights?[reach.Cells[^1]],
            Cells = contributions.Cells[reach.Gauge],
            AreaKm2 = contributions.SquareKilometres(reach.Gauge),
        }).ToImmutableArray();
    }

    public ImmutableArray<StreamSegment> Segments { get; }

    /// <summary>Empty unless the network came from flooding.</summary>
    public ImmutableArray<WaterBody> WaterBodies { get; internal init; } = [];

    public double LengthKm => Segments.Sum(segment => segment.LengthM) / 1000;

    internal FloodResult? Flood { get; init; }

    internal FlowDirection Flow { get; }

    internal Contributions Contributions { get; }

    internal Threshold Threshold { get; }

    /// <summary>The cells of each segment, in the same order.</summary>
    internal List<Reach> Reaches { get; }

    /// <summary>Heads shorter than this many metres were pruned.</summary>
    internal double LeastLength { get; init; }

    internal override Dem? Terrain => Flow.Terrain;

    internal MapPoint[] Line(StreamSegment segment) => Array.ConvertAll(Reaches[segment.Id - 1].Cells, Grid.Centre);

    internal IEnumerable<StreamSegment> StartingIn(Raster area) => Segments.Where(segment => !double.IsNaN(area.ValueAt(Reaches[segment.Id - 1].Cells[0])));

    /// <summary>Each stream cell holds the id of its segment.</summary>
    internal Raster ToRaster()
    {
        int[] ids = new int[Grid.Length];
        for (int id = Reaches.Count; id > 0; id--)
            Array.ForEach(Reaches[id - 1].Cells, cell => ids[cell] = id);
        return new ValueRaster(Grid, Lineage, Terrain, "streams", "", CellType.Int32, cell => Flow.Graph.IsInside(cell) ? ids[cell] : double.NaN);
    }
}
