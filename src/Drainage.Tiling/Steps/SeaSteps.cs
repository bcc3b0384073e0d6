using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

internal sealed class SeaSteps(TileLayout layout, TileStore store, bool keepSea)
{
    private const string Zeros = "zeros", Touches = "zero-touches", IsSea = "sea";

    public void Join(Work work)
    {
        var patches = new DisjointSets(layout.RimCount);
        for (int tile = 0; tile < layout.Count; tile++, work.ThrowIfStopped())
            Array.ForEach(store.Read<(int A, int B)>(Touches, tile), touch => patches.Join(touch.A, touch.B));
        ZeroPatch[] sums = store.ReadAllRims<ZeroPatch>(Zeros, work);
        int[] roots = [.. Enumerable.Range(0, sums.Length).Select(patches.Find)];
        foreach (int rim in Enumerable.Range(0, sums.Length).Where(rim => roots[rim] != rim))
            sums[roots[rim]] = new(sums[roots[rim]].Cells + sums[rim].Cells, sums[roots[rim]].HoldsEdge || sums[rim].HoldsEdge);
        store.WriteAllRims(IsSea, rim => Sea.Qualifies(sums[roots[rim]].Cells, () => sums[roots[rim]].HoldsEdge), work);
    }

    public void Remove(TileFrame frame, Surface surface)
    {
        bool[] isSea = store.Read<bool>(IsSea, frame.Tile);
        foreach (var (cells, rim) in ZeroPatches(frame, surface))
        {
            if (rim.Length > 0 ? isSea[frame.Slot(rim[0])] : Sea.Qualifies(cells.Length, () => cells.Any(surface.IsEdge)))
                Array.ForEach(cells, cell => surface.Heights[cell] = Surface.SeaMark);
        }
    }

    public void Summarise(TileFrame frame, Surface surface)
    {
        var summary = new ZeroPatch[layout.Slots];
        var touches = new List<(int, int)>();
        foreach (var (cells, rim) in ZeroPatches(frame, surface).Where(patch => patch.Rim.Length > 0))
        {
            summary[frame.Slot(rim[0])] = new(cells.Length, cells.Any(surface.IsEdge));
            touches.AddRange(rim.Select(cell => (frame.Rim(rim[0]), frame.Rim(cell))));
            touches.AddRange(rim.SelectMany(cell => frame.Grid.Offsets.Select(offset => cell + offset))
                .Where(cell => surface.Heights[cell] == 0 && !frame.InCore(cell)).Distinct().Select(cell => (frame.Rim(rim[0]), frame.Rim(cell))));
        }

        store.Write(Zeros, frame.Tile, summary);
        store.Write(Touches, frame.Tile, touches.ToArray());
    }

    private IEnumerable<(int[] Cells, int[] Rim)> ZeroPatches(TileFrame frame, Surface surface)
    {
        var patches = Patches.Where(frame.Grid, cell => surface.Heights[cell] == 0 && !keepSea && frame.InCore(cell));
        return Enumerable.Range(0, patches.Count).Select(patches.Cells).Select(cells => (cells, Array.FindAll(cells, cell => frame.Rim(cell) >= 0)));
    }

    private readonly record struct ZeroPatch(long Cells, bool HoldsEdge);
}
