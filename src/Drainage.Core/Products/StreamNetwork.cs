using System.Collections;
using System.Collections.Immutable;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Networks.Water;
using Drainage.Products;

namespace Drainage;

/// <summary>Streams with their topology and, after flooding, lakes and wide rivers.</summary>
public sealed class StreamNetwork : Product
{
    private readonly Lazy<BitArray> drawnCells;
    private readonly Lazy<ImmutableArray<StreamSegment>> segments;

    internal StreamNetwork(
        FlowDirection flow,
        UpstreamArea upstream,
        StreamRule rule,
        List<Reach> reaches,
        SegmentRecord[] records,
        WaterRecord[] water,
        FlowAccumulation? weighting = null)
        : base(flow.Grid, (weighting?.Lineage ?? flow.Lineage).Then(rule))
    {
        Weighting = weighting;
        Flow = flow;
        Upstream = upstream;
        Rule = rule;
        Reaches = reaches;
        drawnCells = new(MarkReaches);
        segments = new(() => [.. records.Select(record => new StreamSegment(this, record))]);
        WaterBodies = [.. water.Select(record => new WaterBody(this, record))];
    }

    public ImmutableArray<StreamSegment> Segments => segments.Value;

    /// <summary>Empty unless the network came from flooding.</summary>
    public ImmutableArray<WaterBody> WaterBodies { get; }

    public double LengthKm => Segments.Sum(segment => segment.LengthM) / 1000;

    /// <summary>None until they are first asked for: before that, a user cannot have added anything to them.</summary>
    internal ImmutableArray<StreamSegment> SegmentsInUse => segments.IsValueCreated ? Segments : [];

    internal FloodResult? Flood { get; init; }

    internal FlowDirection Flow { get; }

    /// <summary>The weighted accumulation to which the threshold applies, if there is one.</summary>
    internal FlowAccumulation? Weighting { get; }

    internal UpstreamArea Upstream { get; }

    internal StreamRule Rule { get; }

    internal Threshold Threshold => Rule.Threshold;

    /// <summary>The cells of each segment, in the same order.</summary>
    internal List<Reach> Reaches { get; }

    internal override Dem? SourceDem => Flow.SourceDem;

    /// <summary>Where heads go by area, any cell that meets the threshold counts, even one that was pruned.</summary>
    internal bool IsStream(int cell) =>
        Rule.Heads == StreamHeads.Area ? Upstream.Meets(cell, Threshold) : drawnCells.Value[cell];

    internal MapPoint[] Line(StreamSegment segment) => Grid.Centres(Reaches[segment.Id - 1].Cells);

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

    private BitArray MarkReaches()
    {
        var marks = new BitArray(Grid.Length);
        foreach (int cell in Reaches.SelectMany(reach => reach.Cells))
            marks[cell] = true;
        return marks;
    }
}
