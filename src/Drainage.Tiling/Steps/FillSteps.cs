using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// Fills depressions across tiles (after Barnes 2016). Each tile reports the lowest passes between the cells
/// on and around its rim; together those give every rim cell's spill level, from which each tile fills alone.
/// </summary>
internal sealed class FillSteps(TileLayout layout, TileStore store, OutputFolder? outputs)
{
    public const string Filled = "filled", Banks = "banks";

    private const string Passes = "passes", Levels = "levels";

    /// <summary>In the whole graph, 0 is the outside and each rim cell is its number plus one.</summary>
    public void FindPasses(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        Surface surface = store.ReadSurface(GroundSteps.Ground, frame).WithSinks(frame.RimCells);
        int[] terminals = [-1, .. frame.RimCells.Concat(frame.Halo).Where(surface.IsInside).Order()];
        var catchments = new PitCatchments(surface, terminals.Length, cell => Math.Max(0, Array.BinarySearch(terminals, cell)), work);
        IEnumerable<Saddle> between = new SpillGraph(catchments.Count, catchments.Saddles).Connecting(terminals.Length).Select(pass => new Saddle(pass.Height, Node(pass.From), Node(pass.To)));
        IEnumerable<Saddle> outward = surface.Sinks.Where(surface.IsEdge).Select(cell => new Saddle(surface.Heights[cell], frame.Rim(cell) + 1, 0));
        store.Write(Passes, tile, between.Concat(outward).ToArray());

        int Node(int terminal) => terminal == 0 ? 0 : frame.Rim(terminals[terminal]) + 1;
    }

    public void Join(Work work)
    {
        List<Saddle>[] passes = [.. Enumerable.Range(0, layout.Count).Select(tile => store.Read<Saddle>(Passes, tile).ToList())];
        float[] levels = new SpillGraph(layout.RimCount + 1, passes).SpillLevels(work);
        store.WriteAllRims(Levels, rim => levels[rim + 1], work);
    }

    public void Fill(int tile, Work work)
    {
        TileFrame wide = layout.Frame(tile, BankDistance.Farthest + 1), frame = layout.Frame(tile, 0);
        Surface around = store.ReadSurface(GroundSteps.Ground, wide);
        store.WriteCells(Banks, wide, BankDistance.Find(around, work));

        var surface = new Surface(frame.Grid, wide.Grid.Copy(around.Heights, wide.Core, float.NaN));
        float[] levels = store.Read<float>(Levels, tile);
        foreach (int cell in frame.RimCells.Where(surface.IsInside))
            surface.Heights[cell] = levels[frame.Slot(cell)];
        float[] filled = DepressionFill.Fill(surface, work).Heights;
        store.WriteCells(Filled, frame, filled);
        outputs?.WriteTile(TiledRaster.Filled, frame, cell => filled[cell], work);
    }
}
