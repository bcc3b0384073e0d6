using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>Writes one basin for each river mouth, joining the tiles' parts a basin at a time.</summary>
internal sealed class TiledBasins(TileLayout layout, TileStore store, OutputFolder outputs, MemoryBudget budget)
{
    public void Write(Work work)
    {
        BasinMouth[] mouths =
        [
            .. store.ReadEach(BasinParts.MouthTable, work)
                .OrderByDescending(mouth => mouth.Cells)
                .ThenBy(mouth => mouth.Key),
        ];
        HashSet<long> mouthKeys = [.. mouths.Select(mouth => mouth.Key)];
        Dictionary<long, string> codes = new TiledCoast(layout, store, budget).Codes(mouthKeys, work);
        ILookup<long, BasinBorder> borders = store.ReadEach(BasinParts.BorderTable, work)
            .Where(border => mouthKeys.Contains(border.Outlet))
            .ToLookup(border => border.Outlet);

        var basins = mouths.Select((mouth, index) =>
            (Describe(index + 1, mouth, codes.GetValueOrDefault(mouth.Key)), Assemble(borders[mouth.Key])));
        outputs.WriteLayers(OutputFolder.BasinsFile, [Layers.Basins.Layer(basins)], work);
    }

    private BasinRecord Describe(int id, BasinMouth mouth, string? code) => new(
        Id: id,
        ToId: 0,
        Name: BasinRecord.NameAtMouth(id),
        Cells: mouth.Cells,
        AreaKm2: mouth.SquareKilometres,
        Outlet: layout.Centre(mouth.Key),
        SnapM: 0,
        LongestM: mouth.LongestM,
        Pfaf: code);

    private byte[] Assemble(IEnumerable<BasinBorder> borders)
    {
        var outline = new Outline();
        foreach (BasinBorder border in borders)
        {
            CellSide[] sides = store.Read(BasinParts.SideList, border.Tile, border.Offset, border.Count);
            foreach (CellSide side in sides)
                outline.Add(side.Row, side.Column, side.Facing);
        }

        return Wkb.MultiPolygon(layout.Grid, outline.Assemble());
    }
}
