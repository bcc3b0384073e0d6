namespace Drainage.Tiling.Storage;

/// <summary>Reads the sides that <see cref="TileOutlines"/> saved, so that only one region is in memory.</summary>
internal sealed class OutlineReader(TileStore store, TileOutlines outlines) : IDisposable
{
    private readonly OpenTiles<CellSide> files = new(store, outlines.Sides, FileAccess.Read);

    public CellSide[] SidesOf(RegionBorder border) => files.Read(border.Tile, border.Sides.Start, border.Sides.Length);

    /// <param name="borders">All the borders around one region.</param>
    [MethodImpl(Compile.Hot)]
    public Outline Join(IEnumerable<RegionBorder> borders)
    {
        var outline = new Outline();
        foreach (RegionBorder border in borders)
        {
            foreach (CellSide side in SidesOf(border))
                outline.Add(side.Cell.Row, side.Cell.Column, side.Facing);
        }

        return outline;
    }

    public void Dispose() => files.Dispose();
}
