using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

internal sealed class CarveSteps(TileLayout layout, TileStore store, OutputFolder outputs, LinkSteps paths)
{
    public const string Carved = "carved", Recut = "recut";

    /// <summary>Cuts along the flow paths, which removes the pits and flats that the search within tiles left.</summary>
    public void Cut(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 0);
        Surface surface = store.ReadSurface(GroundSteps.Ground, frame);
        RimFlow[] totals = store.Read<RimFlow>(paths.Totals, tile);
        foreach (int cell in frame.RimCells.Where(cell => surface.IsInside(cell) && totals[frame.Slot(cell)].Rung < Rungs.Of(surface.Heights[cell])))
            surface.Heights[cell] = Rungs.Height(totals[frame.Slot(cell)].Rung);
        var graph = new FlowGraph(frame.Grid, store.ReadCells(paths.Layer, frame, Direction.Outside));
        FlowCut.Apply(surface, LinkSteps.Stopping(graph, frame.RimCells.Where(cell => !frame.InCore(graph.Receiver(cell)))), null, work);
        store.WriteCells(Carved, frame, surface.Heights);
        outputs.WriteTile(TiledRaster.Carved, frame, cell => surface.Heights[cell], work);
    }

    /// <summary>On the carved surface, steepest descent is all that routing needs.</summary>
    public void Descend(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        store.WriteCells(Recut, frame, SteepestDescent.Find(store.ReadSurface(Carved, frame), work));
    }
}
