namespace Drainage.Tiling;

/// <summary>
/// Fills depressions across tiles (after Barnes 2016). Each tile reports the lowest passes between the cells
/// on and around its rim; together those give every rim cell's spill level, from which each tile fills alone.
/// </summary>
internal sealed class FillSteps(TiledRun run)
{
    public const string Filled = "filled", Banks = "banks";

    private const string Passes = "passes", Levels = "levels";

    /// <summary>In the whole graph, 0 is the outside and each rim cell is its number plus one.</summary>
    public void FindPasses(int tile, Work work)
    {
        TileFrame frame = run.Layout.Frame(tile, 1);
        Surface surface = run.Store.ReadSurface(GroundSteps.Ground, frame).WithSinks(frame.RimCells);
        int[] terminals = [-1, .. frame.RimCells.Concat(frame.Halo).Where(surface.IsInside).Order()];
        var catchments = new PitCatchments(surface, terminals.Length, cell => Math.Max(0, Array.BinarySearch(terminals, cell)), work);
        IEnumerable<Saddle> between = new SpillGraph(catchments.Count, catchments.Saddles).Connecting(terminals.Length).Select(pass => new Saddle(pass.Height, Node(pass.From), Node(pass.To)));
        IEnumerable<Saddle> outward = surface.Sinks.Where(surface.IsEdge).Select(cell => new Saddle(surface.Heights[cell], frame.Rim(cell) + 1, 0));
        run.Store.Write(Passes, tile, between.Concat(outward).ToArray());

        int Node(int terminal) => terminal == 0 ? 0 : frame.Rim(terminals[terminal]) + 1;
    }

    public void Join(Work work)
    {
        GroundSteps.RequireLand(run);
        List<Saddle>[] passes = [.. Enumerable.Range(0, run.Layout.Count).Select(tile => run.Store.Read<Saddle>(Passes, tile).ToList())];
        float[] levels = new SpillGraph(run.Layout.RimCount + 1, passes).SpillLevels(work);
        run.Store.WriteAllRims(Levels, rim => levels[rim + 1], work);
    }

    public void Fill(int tile, Work work)
    {
        TileFrame wide = run.Layout.Frame(tile, BankDistance.Farthest + 1), frame = run.Layout.Frame(tile, 0);
        Surface around = run.Store.ReadSurface(GroundSteps.Ground, wide);
        run.Store.WriteCells(Banks, wide, BankDistance.Find(around, work));

        var surface = new Surface(frame.Grid, wide.Grid.Copy(around.Heights, wide.Core, float.NaN));
        float[] levels = run.Store.Read<float>(Levels, tile);
        foreach (int cell in frame.RimCells.Where(surface.IsInside))
            surface.Heights[cell] = levels[frame.Slot(cell)];
        float[] filled = DepressionFill.Fill(surface, work).Heights;
        run.Store.WriteCells(Filled, frame, filled);
        if (!run.Plan.Carve)
            TiledRaster.Filled.WriteTile(run, frame, cell => filled[cell], work);
    }
}
