using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Basins;

/// <summary>The Pfafstetter code of the basin above any cell; null where the cell drains to no stream.</summary>
internal sealed class OutletCodes
{
    private readonly Pfafstetter codes;
    private readonly Labels segments;
    private readonly Grid grid;

    public OutletCodes(List<Reach> reaches, UpstreamArea upstream, Work work)
    {
        codes = new(reaches, upstream, work);
        segments = upstream.Graph.LabelUpstream(SegmentBasins.Outlets(reaches), work);
        grid = upstream.Graph.Grid;
    }

    /// <summary>The code of the segment that the cell drains to.</summary>
    public string? OfSegment(int cell) => segments[cell] == 0 ? null : codes.Codes[segments[cell] - 1];

    /// <inheritdoc cref="Pfafstetter.OfWatershed"/>
    public string? OfWatershed(int cell) =>
        segments[cell] == 0 ? null : codes.OfWatershed(segments[cell] - 1, grid.IndexOf(cell));
}
