using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>Cuts a tile's streams into fragments, so that every stream cell lies in exactly one.</summary>
internal sealed class StreamFragments(TileFlow flow, bool[] isStream, float[] heights)
{
    public static readonly ListLayer<Fragment> Table = new("fragments");
    public static readonly ListLayer<long> CellList = new("fragment-cells");
    public static readonly ListLayer<int> WaterList = new("fragment-water");

    private readonly TileFrame frame = flow.Frame;
    private readonly FlowGraph graph = flow.Graph;
    private readonly List<Fragment> fragments = [];
    private readonly List<int> cells = [];
    private int segments;

    /// <param name="water">Where given, the body that each cell lies in is saved too.</param>
    [MethodImpl(Compile.Hot)]
    public void Save(TileStore store, Labels? water, Work work)
    {
        for (int cell = 0; cell < isStream.Length; cell++)
        {
            work.Poll(cell);
            if (!isStream[cell] || !frame.InCore(cell))
                continue;
            Inflow inflow = InflowOf(cell);
            if (inflow.Streams != 1 || inflow.CrossesBorder)
                AddFragment(cell, inflow);
        }

        store.Write(Table, frame.Tile, fragments.ToArray());
        store.Write(CellList, frame.Tile, cells.Select(frame.Key).ToArray());
        if (water is { } bodies)
            store.Write(WaterList, frame.Tile, cells.Select(cell => bodies[cell]).ToArray());
    }

    [MethodImpl(Compile.Hot)]
    private void AddFragment(int start, Inflow inflow)
    {
        int offset = cells.Count;
        int last = start;
        double metres = graph.StepLength(start);
        cells.Add(start);
        while (GoesOnBelow(last))
        {
            last = graph.Receiver(last);
            metres += graph.StepLength(last);
            cells.Add(last);
        }

        FragmentKind kind = KindOf(start, inflow);
        if (kind == FragmentKind.Start)
            segments++;
        fragments.Add(new(
            Key: frame.Key(start),
            Next: graph.HasReceiver(last) ? frame.Key(graph.Receiver(last)) : -1,
            Cells: flow.Cells(last),
            SquareKilometres: flow.SquareKilometres(last),
            Metres: metres,
            Top: heights[start],
            Bottom: heights[graph.Receiver(last)],
            Number: kind == FragmentKind.Start ? segments : 0,
            Offset: offset,
            Count: cells.Count - offset,
            Kind: kind,
            Arrival: Direction.Opposite(graph.Directions[last]),
            IsFed: inflow.CrossesBorder));
    }

    private FragmentKind KindOf(int start, Inflow inflow)
    {
        if (inflow.Streams == 1)
            return FragmentKind.Continuation;
        return graph.HasReceiver(start) ? FragmentKind.Start : FragmentKind.Mouth;
    }

    /// <summary>Whether a cell has a receiver in the tile, and no other stream joins it there.</summary>
    [MethodImpl(Compile.Inline)]
    private bool GoesOnBelow(int cell)
    {
        int next = graph.Receiver(cell);
        return next != cell && frame.InCore(next) && InflowOf(next).Streams == 1;
    }

    [MethodImpl(Compile.Hot)]
    private Inflow InflowOf(int cell)
    {
        int streams = 0;
        bool crossesBorder = false;
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            int donor = cell + frame.Grid.Offsets[direction];
            if (!graph.ReceivesFrom(cell, direction) || !isStream[donor])
                continue;
            streams++;
            crossesBorder |= !frame.InCore(donor);
        }

        return new(streams, crossesBorder);
    }

    /// <summary>The streams that enter a cell, and whether one of them comes from another tile.</summary>
    private readonly record struct Inflow(int Streams, bool CrossesBorder);
}
