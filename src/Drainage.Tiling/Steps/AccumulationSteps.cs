using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>Accumulates each tile, and saves its share of the rasters, the streams and the basins.</summary>
/// <param name="heights">The surface on which streams measure their drop.</param>
internal sealed class AccumulationSteps(
    TileLayout layout, TileStore store, OutputFolder outputs, LinkSteps links, string heights, long threshold)
{
    public void Accumulate(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        FlowGraph graph = store.ReadGraph(links.Layer, frame);
        var flow = new TileFlow(frame, graph, store.Rims<RimFlow>(links.Totals), work);

        var codes = DirectionCodes.Of(DirectionEncoding.Esri);
        outputs.WriteTile(TiledRaster.Directions, frame, cell => codes.Encode(graph.Directions[cell]), work);
        outputs.WriteTile(TiledRaster.Counts, frame, CountAt, work);
        new StreamFragments(flow, store.ReadCells(heights, frame, float.NaN), threshold).Save(store, work);
        BasinParts.Save(store, flow, threshold, work);

        double CountAt(int cell) => graph.IsInside(cell) ? flow.Cells[cell] : double.NaN;
    }
}
