using System.Numerics.Tensors;
using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Floods;

/// <summary>
/// Drains what the sweeps left. Each tile first takes its own water as far as it can, which is to its border or to a
/// flat that it holds back. <see cref="HeldCrossing"/> crosses those, and each tile then adds what came down from them.
/// </summary>
internal sealed class ResidualSteps(
    Plan plan, TileLayout layout, TileStore store, OutputFolder outputs, SweepSteps sweeps)
{
    public static readonly CellLayer<float> OwnPassed = new("own-passed");
    public static readonly CellLayer<float> Passed = new("passed");

    /// <summary>The halo needs neighbours of its own, to tell whether it is a way out.</summary>
    private const int Margin = 2;

    public void DrainOwnWater(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, Margin);
        Surface filled = store.ReadSurface(FillSteps.Filled, frame);
        byte[] descent = SteepestDescent.Find(filled, work, edgesAreOutlets: true);
        var slopes = new FlowGraph(frame.Grid, [.. descent]);
        frame.SetMargin(slopes.Directions, Direction.Outlet);
        var held = new HeldFlats(frame, filled, descent, slopes, work);

        FloodWater water = sweeps.Read(frame, filled);
        int[] heldCells = [.. held.Cells];
        float[] swept = Array.ConvertAll(heldCells, cell => water.Passed[cell]);
        foreach (int cell in heldCells)
            slopes.Directions[cell] = Direction.Outlet;
        var others = new Descent(slopes, Components.Of(frame.Grid, slopes.Directions, Direction.Undecided, work));
        var residual = ResidualFlow.Drain(filled, others, water, sweeps.Settings.SolverIterations, work);
        FloodWarnings.WarnOfUnsettled(residual.UnsettledFlats, plan.Paths[0], work);

        // Water has reached the held cells, but has not left them yet.
        for (int place = 0; place < heldCells.Length; place++)
            water.Passed[heldCells[place]] = swept[place];
        store.WriteCells(OwnPassed, frame, water.Passed);
        Save(frame, held, heldCells, water.Standing);
    }

    public void CrossHeldFlats(Work work)
    {
        using var crossing = new HeldCrossing(layout, store, sweeps, plan.MostFlatCells);
        FloodWarnings.WarnOfUnsettled(crossing.CrossAll(work), plan.Paths[0], work);
    }

    public void DrainTheRest(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, Margin);
        byte[] descent = SteepestDescent.Find(store.ReadSurface(FillSteps.Filled, frame), work, edgesAreOutlets: true);
        frame.SetMargin(descent, Direction.Outlet);
        float[] passed = store.ReadCells(OwnPassed, frame, float.NaN);
        long[] standing = new long[frame.Grid.Length];

        long[] entering = store.Read(Held.Entering, tile);
        foreach (int cell in frame.RimCells)
            standing[cell] = entering[frame.Slot(cell)];
        long[] released = store.Read(Held.Released, tile);
        foreach (var (way, units) in store.Read(Held.WaysOut, tile).Zip(released))
            standing[frame.Cell(way.Cell)] += units;
        ResidualFlow.RunDownSlopes(new(frame.Grid, descent), new(sweeps.Scale, 0, standing, passed, 0, 0), work);
        foreach (var (held, more) in store.Read(Held.Cells, tile).Zip(store.Read(Held.Passed, tile)))
            passed[frame.Cell(held.Cell)] += more;

        // The tiles' shares of the sweeps are differences, whose sum may fall a little below nothing.
        TensorPrimitives.Max(passed, 0, passed);
        store.WriteCells(Passed, frame, passed);
        outputs.WriteTile(TiledRaster.Flood, frame, cell => passed[cell], work);
    }

    private void Save(TileFrame frame, HeldFlats held, int[] heldCells, long[] standing)
    {
        int tile = frame.Tile;
        new TileComponents(layout, store, Held.Flats).Save(frame, held.Runs, corners: true);
        store.Write(Held.Parts, tile, held.Parts.ToArray());
        HeldCell[] waiting = [.. heldCells.Select(cell => new HeldCell(frame.InWhole(cell), standing[cell]))];
        store.Write(Held.Cells, tile, waiting);
        store.Write(Held.WaysOut, tile, held.WaysOut.ToArray());
        store.Write(Held.RimLandings, tile, held.RimLandings);
        store.Write(Held.Passed, tile, new float[heldCells.Length]);

        IEnumerable<int> reached = frame.Halo.Where(cell => standing[cell] != 0);
        Handover[] handovers = [.. reached.Select(cell => new Handover(frame.Rim(cell), standing[cell]))];
        store.Write(Held.Handovers, tile, handovers);
    }
}
