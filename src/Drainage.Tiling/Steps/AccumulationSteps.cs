using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

internal sealed class AccumulationSteps(TileLayout layout, TileStore store, OutputFolder outputs, LinkSteps links, string heights, long threshold)
{
    public void Accumulate(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        var graph = new FlowGraph(frame.Grid, store.ReadCells(links.Layer, frame, Direction.Outside));
        var flow = new TileFlow(frame, graph, LinkSteps.Stopping(graph, frame.Halo), store.Rims<RimFlow>(links.Totals), work);
        var codes = DirectionCodes.Of(DirectionEncoding.Esri);
        outputs.WriteTile(TiledRaster.Directions, frame, cell => codes.Encode(graph.Directions[cell]), work);
        outputs.WriteTile(TiledRaster.Counts, frame, cell => graph.IsInside(cell) ? flow.Cells[cell] : double.NaN, work);
        StreamFragments.Save(store, flow, threshold, store.ReadCells(heights, frame, float.NaN), work);
        TiledBasins.Save(store, flow, threshold, work);
    }
}
