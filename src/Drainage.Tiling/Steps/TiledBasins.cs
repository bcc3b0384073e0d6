using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>Writes one basin for each river mouth, joining the tiles' parts a basin at a time.</summary>
internal sealed class TiledBasins(TileLayout layout, TileStore store, OutputFolder outputs)
{
    public void Write(Work work)
    {
        BasinMouth[] mouths =
        [
            .. store.ReadEach(BasinParts.Mouths, work)
                .OrderByDescending(mouth => mouth.Cells)
                .ThenBy(mouth => mouth.Key),
        ];
        HashSet<long> mouthKeys = [.. mouths.Select(mouth => mouth.Key)];
        Dictionary<long, string> codes = CodesByMouth(work);
        ILookup<long, RegionBorder> borders = store.ReadEach(BasinParts.Outlines.Borders, work)
            .Where(border => mouthKeys.Contains(border.Own))
            .ToLookup(border => border.Own);

        using var outlines = new OutlineReader(store, BasinParts.Outlines);
        var basins = mouths.Select((mouth, index) =>
            (Describe(index + 1, mouth, codes.GetValueOrDefault(mouth.Key)), Shape(mouth)));
        outputs.WriteLayers(OutputFolder.BasinsFile, [Layers.Basins.Layer(basins)], work);

        byte[] Shape(BasinMouth mouth) => Wkb.MultiPolygon(layout.Grid, outlines.Join(borders[mouth.Key]).Assemble());
    }

    /// <summary>The Pfafstetter codes. A mouth where no segment ends has none.</summary>
    private Dictionary<long, string> CodesByMouth(Work work)
    {
        RiverEnd[] ends = [.. store.ReadEach(StreamFragments.RiverEnds, work).OrderBy(end => end.Mouth)];
        CoastalRiver[] rivers =
            [.. ends.Select(end => new CoastalRiver(layout.Grid.Bearing(layout.IndexOf(end.Mouth)), end.AreaKm2))];
        return Coast.ByMouth(rivers, Array.ConvertAll(ends, end => end.Mouth), work);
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
}
