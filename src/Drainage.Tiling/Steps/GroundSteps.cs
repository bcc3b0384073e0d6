namespace Drainage.Tiling;

/// <summary>Reads the input into tiles and puts the sea outside, joining patches of zeros across tile borders.</summary>
internal sealed class GroundSteps(TiledRun run)
{
    public const string Ground = "ground";

    private const string Raw = "raw", Zeros = "zeros", Touches = "zero-touches", IsSea = "sea", Land = "land";

    /// <summary>A larger flat is left to be cut along the flow paths, which run down its middle.</summary>
    private const int LargestSearchedFlat = 64;

    /// <summary>Many files are stored in whole rows, which each read decodes afresh. This many tiles of heights, and a copy, fit the room of one at work.</summary>
    private const int TilesInRead = 8;

    /// <summary>Tiles side by side that are read as one.</summary>
    public int[][] Groups { get; } = [.. run.Layout.Rows.SelectMany(row => row.Chunk(TilesInRead))];

    public void Read(int group, Work work)
    {
        TileFrame[] frames = Array.ConvertAll(Groups[group], tile => run.Layout.Frame(tile, 1));
        Window window = frames[0].Window with { Width = frames[^1].Window.EndColumn - frames[0].Window.Column };
        Surface all = run.Mosaic.Read(window, work);
        foreach (TileFrame frame in frames)
        {
            work.ThrowIfStopped();
            Save(frame, new(frame.Grid, all.Grid.Copy(all.Heights, frame.Window with { Row = 0, Column = frame.Window.Column - window.Column }, float.NaN)));
        }
    }

    public void JoinSea(Work work)
    {
        var patches = new DisjointSets(run.Layout.RimCount);
        for (int tile = 0; tile < run.Layout.Count; tile++, work.ThrowIfStopped())
            Array.ForEach(run.Store.Read<(int A, int B)>(Touches, tile), touch => patches.Join(touch.A, touch.B));
        ZeroPatch[] sums = run.Store.ReadAllRims<ZeroPatch>(Zeros, work);
        int[] roots = [.. Enumerable.Range(0, sums.Length).Select(patches.Find)];
        foreach (int rim in Enumerable.Range(0, sums.Length).Where(rim => roots[rim] != rim))
            sums[roots[rim]] = new(sums[roots[rim]].Cells + sums[rim].Cells, sums[roots[rim]].HoldsEdge || sums[rim].HoldsEdge);
        run.Store.WriteAllRims(IsSea, rim => Sea.Qualifies(sums[roots[rim]].Cells, () => sums[roots[rim]].HoldsEdge), work);
    }

    /// <summary>Removes the sea and, when carving, the pits that have a way out within the tile.</summary>
    public void Settle(int tile, Work work)
    {
        TileFrame frame = run.Layout.Frame(tile, 0);
        Surface surface = run.Store.ReadSurface(Raw, frame);
        bool[] isSea = run.Store.Read<bool>(IsSea, tile);
        foreach (var (cells, rim) in ZeroPatches(frame, surface))
        {
            if (rim.Length > 0 ? isSea[frame.Slot(rim[0])] : Sea.Qualifies(cells.Length, () => cells.Any(surface.IsEdge)))
                Array.ForEach(cells, cell => surface.Heights[cell] = Surface.SeaMark);
        }

        if (Voids.Find(surface).Any())
            work.Warn($"'{run.Plan.Paths[0]}' has void cells inside the terrain, and rivers will end in them. Use void-filled data, or save each file through Repair-Dem first.");
        if (run.Plan.Carve)
            PfsCarve.RemovePitsWithinTile(surface, LargestSearchedFlat, work);
        run.Store.WriteCells(Ground, frame, surface.Heights);
        run.Store.Write(Land, tile, [surface.Range(work).Cells]);
    }

    public static void RequireLand(TiledRun run)
    {
        if (Enumerable.Range(0, run.Layout.Count).All(tile => run.Store.Read<long>(Land, tile)[0] == 0))
            throw new DrainageException(ErrorId.NoValidCells, $"'{run.Plan.Paths[0]}' has no land: every cell is nodata or sea. Check the file, -NoData and -KeepSea.");
    }

    private void Save(TileFrame frame, Surface surface)
    {
        run.Store.WriteCells(Raw, frame, surface.Heights);

        var summary = new ZeroPatch[run.Layout.Slots];
        var touches = new List<(int, int)>();
        foreach (var (cells, rim) in ZeroPatches(frame, surface).Where(patch => patch.Rim.Length > 0))
        {
            summary[frame.Slot(rim[0])] = new(cells.Length, cells.Any(surface.IsEdge));
            touches.AddRange(rim.Select(cell => (frame.Rim(rim[0]), frame.Rim(cell))));
            touches.AddRange(rim.SelectMany(cell => frame.Grid.Offsets.Select(offset => cell + offset))
                .Where(cell => surface.Heights[cell] == 0 && !frame.InCore(cell)).Distinct().Select(cell => (frame.Rim(rim[0]), frame.Rim(cell))));
        }

        run.Store.Write(Zeros, frame.Tile, summary);
        run.Store.Write(Touches, frame.Tile, touches.ToArray());
    }

    private IEnumerable<(int[] Cells, int[] Rim)> ZeroPatches(TileFrame frame, Surface surface)
    {
        var patches = Patches.Where(frame.Grid, cell => surface.Heights[cell] == 0 && !run.Plan.KeepSea && frame.InCore(cell));
        return Enumerable.Range(0, patches.Count).Select(patches.Cells).Select(cells => (cells, Array.FindAll(cells, cell => frame.Rim(cell) >= 0)));
    }

    private readonly record struct ZeroPatch(long Cells, bool HoldsEdge);
}
