using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Floods;

/// <summary>
/// Crosses the held flats, each whole and from the highest down, so that all its inflow has come. Their cells stay on
/// disk, and only the flat at hand is in memory.
/// </summary>
/// <param name="mostCells">A flat whose box is larger is crossed on coarser cells.</param>
internal sealed class HeldCrossing(TileLayout layout, TileStore store, SweepSteps sweeps, long mostCells) : IDisposable
{
    private const int CellsInRead = 1 << 16;

    private readonly OpenTiles<HeldCell> cells = new(store, Held.Cells, FileAccess.Read);
    private readonly OpenTiles<HeldWayOut> waysOut = new(store, Held.WaysOut, FileAccess.Read);
    private readonly OpenTiles<float> passed = new(store, Held.Passed, FileAccess.Write);
    private readonly DirectSolver solver = new();
    private readonly WaterScale scale = sweeps.Scale;

    /// <summary>The units that have come to each held part, by the places of their cells.</summary>
    private readonly Dictionary<(int Tile, int Part), Dictionary<int, long>> arrived = [];
    private readonly long[] entering = new long[layout.RimCount];
    private readonly long[][] released = new long[layout.Count][];
    private Landing[] rimLandings = [];

    /// <returns>The number of flats that did not settle.</returns>
    public int CrossAll(Work work)
    {
        rimLandings = store.ReadAllRims(Held.RimLandings, work);
        foreach (Handover handover in store.ReadEach(Held.Handovers, work))
            Deliver(handover.Units, Landing.Nowhere with { Rim = handover.Rim }, tile: -1);

        int unsettled = 0;
        Part[] parts = PartsFromTheTop(work);
        for (int first = 0, end; first < parts.Length; first = end)
        {
            work.ThrowIfStopped();
            end = first + 1;
            while (end < parts.Length && parts[end].Flat == parts[first].Flat)
                end++;
            unsettled += Cross(parts[first..end], work) ? 0 : 1;
        }

        store.WriteAllRims(Held.Entering, rim => entering[rim], work);
        work.For(layout.Count, tile => store.Write(Held.Released, tile, released[tile]));
        return unsettled;
    }

    public void Dispose()
    {
        using (cells)
        using (waysOut)
            passed.Dispose();
    }

    private Part[] PartsFromTheTop(Work work)
    {
        JoinedComponents flats = new TileComponents(layout, store, Held.Flats).Join(work);
        var parts = new List<Part>();
        foreach (int tile in layout.Tiles)
        {
            HeldPart[] held = store.Read(Held.Parts, tile);
            released[tile] = new long[held.Length > 0 ? held[^1].WaysOut.End : 0];
            parts.AddRange(held.Select((part, index) => new Part(flats.PatchOf(tile, index), tile, index, part)));
        }

        return [.. parts.OrderByDescending(part => part.Held.Level).ThenBy(part => part.Flat)];
    }

    private bool Cross(Part[] parts, Work work)
    {
        Window box = parts.Aggregate(default(Window), (all, part) => all.Union(part.Held.Box));
        if ((long)box.Height * box.Width > mostCells / 4)
            Garbage.Release();
        var flat = new AssembledFlat(layout.Grid, box, mostCells, scale);
        foreach (Part part in parts)
            AddCells(flat, part);
        HeldWayOut[][] ways = Array.ConvertAll(
            parts, part => waysOut.Read(part.Tile, part.Held.WaysOut.Start, part.Held.WaysOut.Length));
        foreach (HeldWayOut way in ways.SelectMany(some => some))
            flat.AddOutlet(way.Cell);

        bool isSettled = flat.Cross(solver, sweeps.Settings.SolverIterations, work with { Progress = new() });
        foreach (var (part, some) in parts.Zip(ways))
        {
            foreach (var (first, read) in CellsOf(part))
                passed.Write(part.Tile, first, Array.ConvertAll(read, held => flat.PassedAt(held.Cell)));
            foreach (var (index, way) in some.Index())
            {
                long units = flat.TakeFrom(way.Cell);
                released[part.Tile][part.Held.WaysOut.Start + index] = units;
                Deliver(units, way.Landing, part.Tile);
            }
        }

        return isSettled;
    }

    [MethodImpl(Compile.Hot)]
    private void AddCells(AssembledFlat flat, Part part)
    {
        arrived.Remove((part.Tile, part.Index), out Dictionary<int, long>? inflows);
        foreach (var (first, read) in CellsOf(part))
        {
            for (int place = 0; place < read.Length; place++)
                flat.AddCell(read[place].Cell, read[place].Units + (inflows?.GetValueOrDefault(first + place) ?? 0));
        }
    }

    private IEnumerable<(int First, HeldCell[] Cells)> CellsOf(Part part)
    {
        Run places = part.Held.Cells;
        for (int first = places.Start; first < places.End; first += CellsInRead)
            yield return (first, cells.Read(part.Tile, first, Math.Min(CellsInRead, places.End - first)));
    }

    /// <summary>Takes water down the slopes, from rim to rim, to a held flat or off the terrain.</summary>
    private void Deliver(long units, Landing landing, int tile)
    {
        while (landing.Rim >= 0)
        {
            entering[landing.Rim] += units;
            tile = landing.Rim / layout.Slots;
            landing = rimLandings[landing.Rim];
        }

        if (landing.Part < 0 || units == 0)
            return;
        if (!arrived.TryGetValue((tile, landing.Part), out Dictionary<int, long>? inflows))
            arrived[(tile, landing.Part)] = inflows = [];
        inflows[landing.Place] = inflows.GetValueOrDefault(landing.Place) + units;
    }

    /// <param name="Index">Among the parts of its tile.</param>
    private readonly record struct Part(int Flat, int Tile, int Index, HeldPart Held);
}
