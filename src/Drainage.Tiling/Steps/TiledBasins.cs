using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>One basin for each river mouth. Tiles save the cell sides around each, and those are joined a basin at a time.</summary>
internal static class TiledBasins
{
    private const string Mouths = "mouths", Borders = "borders", Sides = "sides";

    [MethodImpl(Compile.Hot)]
    public static void Save(TileStore store, TileFlow flow, long threshold, Work work)
    {
        var (frame, grid) = (flow.Frame, flow.Frame.Grid);
        int[] outlets = Array.FindAll(flow.Graph.Directions.CellsWith(Direction.Outlet), frame.InCore), mouths = Array.FindAll(outlets, cell => flow.Cells[cell] >= threshold);
        store.Write(Mouths, frame.Tile, Array.ConvertAll(mouths, cell => new Mouth(frame.Key(cell), flow.Cells[cell], flow.SquareKilometres[cell], flow.LongestM[cell])));

        // A basin that goes on in another tile is kept whatever its size, which only its mouth's tile knows.
        var numbers = new Dictionary<long, int> { [-1] = 0 };
        Labels basins = flow.Within.LabelUpstream(labels =>
        {
            foreach (var (cell, outlet) in mouths.Select(cell => (cell, frame.Key(cell))).Concat(frame.Halo.Select(cell => (cell, flow.Totals(frame.Rim(cell)).Outlet))))
                labels[cell] = numbers.TryAdd(outlet, numbers.Count) ? numbers.Count - 1 : numbers[outlet];
        }, work);

        List<Side>[] sides = [.. numbers.Select(_ => new List<Side>())];
        for (int row = frame.Core.Row; row < frame.Core.EndRow; row++, work.ThrowIfStopped())
        {
            for (int column = frame.Core.Column, cell = grid.Cell(row, column); column < frame.Core.EndColumn; column++, cell++)
            {
                for (int facing = 0; facing < Direction.Count && basins[cell] != 0; facing += 2)
                {
                    if (basins[cell + grid.Offsets[facing]] != basins[cell])
                        sides[basins[cell]].Add(new(frame.Window.Row + row, frame.Window.Column + column, facing));
                }
            }
        }

        var borders = new List<Border>();
        foreach (var (outlet, number) in numbers.Where(basin => sides[basin.Value].Count > 0).OrderBy(basin => basin.Value))
            borders.Add(new(outlet, frame.Tile, borders is [.., var last] ? last.Offset + last.Count : 0, sides[number].Count));
        store.Write(Borders, frame.Tile, borders.ToArray());
        store.Write(Sides, frame.Tile, sides.SelectMany(list => list).ToArray());
    }

    public static void Write(TileLayout layout, TileStore store, OutputFolder outputs, Work work)
    {
        IEnumerable<int> tiles = Enumerable.Range(0, layout.Count);
        Mouth[] mouths = [.. tiles.SelectMany(tile => store.Read<Mouth>(Mouths, tile)).OrderBy(mouth => (-mouth.Cells, mouth.Key))];
        HashSet<long> wanted = [.. mouths.Select(mouth => mouth.Key)];
        ILookup<long, Border> borders = tiles.SelectMany(tile => store.Read<Border>(Borders, tile)).Where(border => wanted.Contains(border.Outlet)).ToLookup(border => border.Outlet);
        string[] codes = Coast.Codes(Array.ConvertAll(mouths, mouth => new CoastalRiver(layout.Place(mouth.Key).Row, layout.Place(mouth.Key).Column, mouth.SquareKilometres)), layout.Grid, work);
        outputs.WriteLayer(OutputFolder.BasinsFile, Layers.Basins.Layer(mouths.Select(Describe)), work);

        (BasinRecord, byte[]) Describe(Mouth mouth, int index)
        {
            var outline = new Outline();
            foreach (Side side in borders[mouth.Key].SelectMany(border => store.Read<Side>(Sides, border.Tile, border.Offset, border.Count)))
                outline.Add(side.Row, side.Column, side.Facing);
            MapPoint outlet = layout.Centre(mouth.Key);
            return (
                new(index + 1, 0, BasinRecord.NameAtMouth(index + 1), mouth.Cells, mouth.SquareKilometres, outlet, 0, mouth.LongestM, codes[index]),
                Wkb.MultiPolygon(layout.Grid, outline.Assemble()));
        }
    }

    private readonly record struct Mouth(long Key, long Cells, double SquareKilometres, double LongestM);

    /// <summary>Where one basin's sides stand in one tile's file.</summary>
    private readonly record struct Border(long Outlet, int Tile, int Offset, int Count);

    private readonly record struct Side(int Row, int Column, int Facing);
}
