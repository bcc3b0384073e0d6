using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>An outlet that meets the threshold, and all that drains to it.</summary>
internal readonly record struct BasinMouth(long Key, long Cells, double SquareKilometres, double LongestM);

/// <summary>Where one basin's sides stand in one tile's file.</summary>
internal readonly record struct BasinBorder(long Outlet, int Tile, int Offset, int Count);

/// <summary>A side of a cell of the whole grid.</summary>
internal readonly record struct CellSide(int Row, int Column, int Facing);

/// <summary>Saves a tile's share of the basins: its mouths, and the cell sides around each basin.</summary>
internal static class BasinParts
{
    public static readonly ListLayer<BasinMouth> MouthTable = new("mouths");
    public static readonly ListLayer<BasinBorder> BorderTable = new("borders");
    public static readonly ListLayer<CellSide> SideList = new("sides");

    public static void Save(TileStore store, TileFlow flow, Threshold threshold, Work work)
    {
        TileFrame frame = flow.Frame;
        int[] outlets = flow.Graph.Directions.CellsWith(Direction.Outlet);
        int[] mouths = Array.FindAll(outlets, cell => frame.InCore(cell) && flow.Meets(cell, threshold));
        store.Write(MouthTable, frame.Tile, Array.ConvertAll(mouths, cell => MouthAt(flow, cell)));

        // Each outlet's place is the label of its basin, and the outside comes first.
        var sides = new OrderedDictionary<long, List<CellSide>> { [-1] = [] };
        Labels basins = flow.Within.LabelUpstream(Mark, work);
        Borders.Trace(frame.Grid, frame.Core, basins, new SideTaker([.. sides.Values], frame.Window), work);
        store.Write(BorderTable, frame.Tile, ListBorders(sides, frame.Tile));
        store.Write(SideList, frame.Tile, sides.Values.SelectMany(list => list).ToArray());

        void Mark(Labels labels)
        {
            foreach (int cell in mouths)
                Label(labels, cell, frame.Key(cell));

            // A basin that goes on in another tile is kept whatever its size, which only its mouth's tile knows.
            foreach (int cell in frame.Halo)
                Label(labels, cell, flow.TotalAt(cell).Outlet);
        }

        void Label(Labels labels, int cell, long outlet)
        {
            if (!sides.ContainsKey(outlet))
                sides.Add(outlet, []);
            labels[cell] = sides.IndexOf(outlet);
        }
    }

    private static BasinMouth MouthAt(TileFlow flow, int cell) =>
        new(flow.Frame.Key(cell), flow.Cells(cell), flow.SquareKilometres(cell), flow.LongestM(cell));

    private static BasinBorder[] ListBorders(OrderedDictionary<long, List<CellSide>> sides, int tile)
    {
        var borders = new List<BasinBorder>();
        int offset = 0;
        foreach (var (outlet, around) in sides)
        {
            if (around.Count > 0)
                borders.Add(new(outlet, tile, offset, around.Count));
            offset += around.Count;
        }

        return [.. borders];
    }

    /// <param name="frame">Where the traced grid lies in the whole one.</param>
    private readonly struct SideTaker(List<CellSide>[] byLabel, Window frame) : IBorderTaker
    {
        public void Take(int row, int column, int facing, int own, int beyond) =>
            byLabel[own].Add(new(frame.Row + row, frame.Column + column, facing));
    }
}
