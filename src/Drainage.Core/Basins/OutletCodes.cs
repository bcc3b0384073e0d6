using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Basins;

/// <summary>The Pfafstetter code of the basin above any cell; null where the cell drains to no stream.</summary>
internal sealed class OutletCodes
{
    private readonly Pfafstetter codes;
    private readonly Labels segments;
    private readonly ILookup<int, int> endingAt;

    public OutletCodes(List<Reach> reaches, DrainedLand drained, Work work)
    {
        codes = new(reaches, drained, work);
        segments = drained.Graph.LabelUpstream(SegmentBasins.Outlets(reaches), work);
        endingAt = Enumerable.Range(0, reaches.Count)
            .Where(reach => reaches[reach].To < 0)
            .ToLookup(reach => reaches[reach].Last);
    }

    /// <summary>The code of the segment that the cell drains to.</summary>
    public string? OfSegment(int cell) => segments[cell] == 0 ? null : codes.Codes[segments[cell] - 1];

    /// <summary>For a stream cell: the code of the smallest unit that holds its whole watershed.</summary>
    public string? OfWatershed(int cell) => segments[cell] == 0
        ? null
        : endingAt[cell]
            .Select(reach => codes.Enclosing[reach])
            .Aggregate(codes.Enclosing[segments[cell] - 1], Pfafstetter.Shared);
}
