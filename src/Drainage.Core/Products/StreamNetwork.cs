using System.Collections.Immutable;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Products;

namespace Drainage;

/// <summary>Streams with their topology and, after flooding, lakes and wide rivers.</summary>
public sealed class StreamNetwork : Product
{
    internal StreamNetwork(
        Lineage lineage, FlowDirection flow, DrainedLand drained, Threshold threshold, List<Reach> reaches)
        : base(flow.Grid, lineage)
    {
        Flow = flow;
        Drained = drained;
        Threshold = threshold;
        Reaches = reaches;
        SegmentRecord[] records = SegmentMeasures.Describe(reaches, drained, flow.SourceDem?.Surface.Heights);
        Segments = [.. records.Select(record => new StreamSegment(this, record))];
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

    internal MapPoint[] Line(StreamSegment segment) =>
        Array.ConvertAll(Reaches[segment.Id - 1].Cells, cell => Grid.Centre(cell));

    internal IEnumerable<StreamSegment> StartingIn(Raster area) =>
        Segments.Where(segment => !double.IsNaN(area.ValueAt(Reaches[segment.Id - 1].First)));

    /// <summary>Each stream cell holds the id of its segment; a junction, that of the one below it.</summary>
    internal Raster ToRaster()
    {
        int[] ids = new int[Grid.Length];
        for (int id = Reaches.Count; id > 0; id--)
        {
            foreach (int cell in Reaches[id - 1].Cells)
                ids[cell] = id;
        }

        return new ValueRaster(Grid, Lineage, SourceDem, "streams", "", CellType.Int32, IdAt);

        double IdAt(int cell) => Flow.Graph.IsInside(cell) ? ids[cell] : double.NaN;
    }
}
