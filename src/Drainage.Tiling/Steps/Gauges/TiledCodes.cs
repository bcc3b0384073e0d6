using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Gauges;

/// <summary>The Pfafstetter code above any cell of a tiled run. It holds a few numbers for every segment.</summary>
internal sealed class TiledCodes
{
    /// <summary>With its codes and its place in the lookups.</summary>
    private const int BytesPerSegment = 400;

    private readonly TileLayout layout;
    private readonly DirectionLookup directions;
    private readonly Pfafstetter codes;

    /// <summary>By its lowest cell. Of the segments that meet at a mouth, the largest owns that.</summary>
    private readonly Dictionary<long, int> segmentAt = [];

    public TiledCodes(TileLayout layout, TileStore store, DirectionLookup directions, MemoryBudget budget, Work work)
    {
        this.layout = layout;
        this.directions = directions;
        long count = store.ReadEach(TiledNetwork.Ends, work).LongCount();
        budget.RequireRoomFor(count * BytesPerSegment, Invariant($"the Pfafstetter codes of {count} segments"));

        var (segments, to) = AsInMemory(store.ReadEach(TiledNetwork.Ends, work).ToLookup(end => end.ToId));
        codes = new(
            new([.. to], index => segments[index].Last),
            index => segments[index].AreaKm2,
            index => layout.Grid.Bearing(layout.IndexOf(segments[index].Last)),
            work);
        foreach (var (index, segment) in segments.Index())
        {
            bool ownsLast = segment.ToId == 0 && !segmentAt.ContainsKey(segment.Last);
            segmentAt[ownsLast ? segment.Last : segment.BeforeLast] = index;
        }
    }

    /// <summary>Null where the cell drains to no stream.</summary>
    public string? Of(SnapPlace outlet)
    {
        CellIndex cell = outlet.Cell;
        int segment;
        while (!segmentAt.TryGetValue(layout.Key(cell.Row, cell.Column), out segment))
        {
            if (directions.At(cell) >= Direction.Count)
                return null;
            cell = cell.Step(directions.At(cell));
        }

        long place = layout.Key(outlet.Cell.Row, outlet.Cell.Column);
        return outlet.IsStream ? codes.OfWatershed(segment, place) : codes.Codes[segment];
    }

    /// <summary>The segments in the order of <see cref="ReachTracer"/>, and the place of the one below each.</summary>
    private static (List<SegmentEnd> Segments, List<int> To) AsInMemory(ILookup<int, SegmentEnd> donors)
    {
        List<SegmentEnd> segments = [];
        List<int> to = [];
        foreach (IGrouping<long, SegmentEnd> mouth in donors[0].GroupBy(end => end.Last).OrderBy(ends => ends.Key))
        {
            int next = segments.Count;
            Add(mouth, below: -1);
            for (; next < segments.Count; next++)
                Add(donors[segments[next].Id], below: next);
        }

        return (segments, to);

        void Add(IEnumerable<SegmentEnd> meeting, int below)
        {
            segments.AddRange(meeting.OrderBy(end => end.Rank));
            to.AddRange(Enumerable.Repeat(below, segments.Count - to.Count));
        }
    }
}
