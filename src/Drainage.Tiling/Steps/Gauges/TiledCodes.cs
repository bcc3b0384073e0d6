using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Gauges;

/// <summary>The Pfafstetter code above any cell of a tiled run. It holds a few numbers for every segment.</summary>
internal sealed class TiledCodes
{
    /// <summary>This includes a segment's codes and its entries in the lookups.</summary>
    private const int BytesPerSegment = 400;

    private readonly TileLayout layout;
    private readonly DirectionLookup directions;
    private readonly Pfafstetter codes;

    /// <summary>Each segment by its lowest cell. Where segments meet at a mouth, the largest owns that cell.</summary>
    private readonly Dictionary<long, int> segmentAt = [];

    public TiledCodes(TileLayout layout, TileStore store, DirectionLookup directions, MemoryBudget budget, Work work)
    {
        this.layout = layout;
        this.directions = directions;
        long count = store.ReadEach(TiledNetwork.Ends, work).LongCount();
        budget.RequireRoomFor(count * BytesPerSegment, Invariant($"the Pfafstetter codes of {count} segments"));

        // Segments are saved in the order of their ids.
        SegmentEnd[] segments = [.. store.ReadEach(TiledNetwork.Ends, work)];
        var topology = new RiverTopology(
            Array.ConvertAll(segments, segment => segment.ToId - 1),
            link => segments[link].Last,
            (one, other) => RankOf(segments[one]).CompareTo(RankOf(segments[other])));
        codes = new(
            topology,
            link => segments[link].AreaKm2,
            link => layout.Grid.Bearing(layout.IndexOf(segments[link].Last)),
            work);
        foreach (int link in topology.UpstreamOrder)
        {
            SegmentEnd segment = segments[link];
            bool ownsLast = segment.ToId == 0 && !segmentAt.ContainsKey(segment.Last);
            segmentAt[ownsLast ? segment.Last : segment.BeforeLast] = link;
        }

        static (long, byte) RankOf(SegmentEnd segment) => (-segment.Cells, segment.Arrival);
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
}
