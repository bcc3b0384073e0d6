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
        Segments = [.. reaches.Select((reach, index) => new StreamSegment
        {
            Id = index + 1,
            ToId = reach.To + 1,
            Strahler = orders.Strahler[index],
            Shreve = orders.Shreve[index],
            Hack = orders.Hack[index],
            LengthM = Drainage.Reaches.Length(flow.Graph, reach),
            DropM = (double?)heights?[reach.Cells[0]] - heights?[reach.Cells[^1]],
            Cells = contributions.Cells[reach.Gauge],
            AreaKm2 = contributions.SquareKilometres(reach.Gauge),
        })];
    }

    public IReadOnlyList<StreamSegment> Segments { get; }

    /// <summary>Empty unless the network came from flooding.</summary>
    public IReadOnlyList<WaterBody> WaterBodies { get; internal init; } = [];

    public double LengthKm => Segments.Sum(segment => segment.LengthM) / 1000;

    internal FloodResult? Flood { get; init; }

    internal FlowDirection Flow { get; }

    internal Contributions Contributions { get; }

    internal Threshold Threshold { get; }

    /// <summary>The cells of each segment, in the same order.</summary>
    internal List<Reach> Reaches { get; }

    internal override Dem? Terrain => Flow.Terrain;
}
