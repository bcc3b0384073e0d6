namespace Drainage.Tiling.Layout;

/// <summary>Keeps the whole process under a limit: the shell, the rim summaries, and one tile for each thread.</summary>
internal sealed record MemoryBudget(long Limit)
{
    private const long Shell = 260L << 20;

    /// <summary>At worst, when a tile is one flat.</summary>
    private const int BytesPerCell = 100, BytesPerRimCell = 120;

    /// <summary>The largest that leaves room for two threads. It depends on the limit alone, so any machine would choose it.</summary>
    public int TileSize => ((int[])[4096, 2048, 1024, 512]).FirstOrDefault(size => Shell + 2 * TileBytes(size) <= Limit, 256);

    public void Require(string source, TileLayout layout)
    {
        double rims = (double)layout.Grid.CellCount / layout.Size * 4 + 4.0 * (layout.Grid.Width + layout.Grid.Height);
        double needed = Shell + Math.Max(TileBytes(layout), rims * BytesPerRimCell);
        if (needed > Limit || rims > int.MaxValue / 2)
        {
            throw new DrainageException(ErrorId.RasterTooLarge, Invariant(
                $"Invoke-TiledDrainage needs {needed / (1 << 20):F0} MB for '{source}' with tiles of {layout.Size} cells, over the limit of {Limit >> 20} MB. Raise -MemoryLimit, or change -TileSize."));
        }
    }

    public int Threads(TileLayout layout, int most) => (int)Math.Clamp((Limit - Shell) / TileBytes(layout), 1, most);

    /// <summary>Left alone, the collector would keep finished tiles for as long as the machine has room.</summary>
    public void MakeRoom(TileLayout layout, int threads)
    {
        if (Environment.WorkingSet + threads * TileBytes(layout) > Limit && GC.GetTotalMemory(false) - GC.GetGCMemoryInfo().PromotedBytes > 8 << 20)
            Garbage.Release();
    }

    /// <summary>As many at once as the budget allows.</summary>
    /// <param name="alone">Whether each gets one thread.</param>
    public void ForTiles(TileLayout layout, int[] tiles, bool alone, Work work, Action<int, Work> body)
    {
        work = work with { Threads = Threads(layout, work.Threads) };
        work.For(tiles.Length, index =>
        {
            MakeRoom(layout, work.Threads);
            body(tiles[index], work with { Threads = alone ? 1 : work.Threads, Progress = new() });
        });
    }

    private static long TileBytes(TileLayout layout) => TileBytes(Math.Min(layout.Size, Math.Max(layout.Grid.Width, layout.Grid.Height)));

    private static long TileBytes(long size) => (size + 64) * (size + 64) * BytesPerCell;
}
