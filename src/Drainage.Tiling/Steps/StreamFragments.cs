using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>A segment that flows into no other: the key of the cell where it ends, and its upstream area.</summary>
internal readonly record struct RiverEnd(long Mouth, double AreaKm2);

/// <summary>
/// Traces and measures a tile's streams as in memory. A stream that enters is traced from its last cell in the other
/// tile, so a tile sees all the streams that meet at each of its junctions.
/// </summary>
internal static class StreamFragments
{
    public static readonly ListLayer<Fragment> Fragments = new("fragments");

    /// <summary>The keys of the fragments' cells, and the body of water on each.</summary>
    public static readonly ListLayer<long> CellList = new("fragment-cells");
    public static readonly ListLayer<int> WaterList = new("fragment-water");

    /// <summary>Where several rivers end in one cell, the largest comes first.</summary>
    public static readonly ListLayer<RiverEnd> RiverEnds = new("river-ends");

    /// <param name="water">Null unless the run floods.</param>
    public static void Save(TileStore store, TileFlow flow, bool[] isStream, float[] heights, Labels? water, Work work)
    {
        TileFrame frame = flow.Frame;
        FlowGraph graph = flow.Graph;
        IEnumerable<int> leaving = frame.RimCells.Concat(frame.Halo).Where(cell => !frame.InCore(graph.Receiver(cell)));
        List<Reach> reaches = ReachTracer.Trace(
            graph.StoppedAt(leaving), flow, isStream, work, cell => frame.InCore(cell) && graph.HasReceiver(cell));

        Fragment[] fragments = Measure(reaches, flow, heights);
        store.Write(Fragments, frame.Tile, fragments);
        store.Write(CellList, frame.Tile, AlongAll(reaches, frame.Key));
        if (water is { } bodies)
            store.Write(WaterList, frame.Tile, AlongAll(reaches, cell => bodies[cell]));
        IEnumerable<RiverEnd> ends = reaches.Where(reach => !graph.HasReceiver(reach.Last))
            .Select(reach => new RiverEnd(frame.Key(reach.Last), flow.SquareKilometres(reach.OutletCell)));
        store.Write(RiverEnds, frame.Tile, [.. ends]);
    }

    /// <summary>The length of a step over a border counts in the tile that it leaves.</summary>
    [MethodImpl(Compile.Hot)]
    private static Fragment[] Measure(List<Reach> reaches, TileFlow flow, float[] heights)
    {
        TileFrame frame = flow.Frame;
        var measures = new SegmentMeasures(reaches, flow.Within, flow, heights);
        int[] numbers = NumberStarts(reaches, frame);
        var fragments = new Fragment[reaches.Count];
        for (int index = 0, offset = 0; index < fragments.Length; index++)
        {
            Reach reach = reaches[index];
            SegmentRecord record = measures.RecordOf(index);
            bool leaves = reach.To < 0 && flow.Graph.HasReceiver(reach.Last);
            fragments[index] = new(
                LengthM: record.LengthM + (leaves ? flow.Graph.StepLength(reach.Last) : 0),
                DropM: record.DropM!.Value,
                Cells: record.Cells,
                AreaKm2: record.AreaKm2,
                Orders: new(record.Strahler, record.Shreve, record.Hack),
                Number: numbers[index],
                To: reach.To,
                Entry: numbers[index] == 0 ? frame.Rim(reach.First) : -1,
                Exit: leaves ? frame.Rim(reach.Last) : -1,
                Line: new(offset, offset + reach.Cells.Length),
                Arrival: Direction.Opposite(flow.Graph.Directions[reach.OutletCell]));
            offset += reach.Cells.Length;
        }

        return fragments;
    }

    /// <summary>Segments are numbered in the raster order of their first cells.</summary>
    [MethodImpl(Compile.Hot)]
    private static int[] NumberStarts(List<Reach> reaches, TileFrame frame)
    {
        int[] firstCells = new int[reaches.Count], indices = new int[reaches.Count], numbers = new int[reaches.Count];
        for (int index = 0; index < reaches.Count; index++)
            (firstCells[index], indices[index]) = (reaches[index].First, index);
        Array.Sort(firstCells, indices);
        for (int place = 0, count = 0; place < indices.Length; place++)
            numbers[indices[place]] = frame.InCore(firstCells[place]) ? ++count : 0;
        return numbers;
    }

    [MethodImpl(Compile.Hot)]
    private static T[] AlongAll<T>(List<Reach> reaches, Func<int, T> valueAt)
    {
        var values = new T[reaches.Sum(reach => reach.Cells.Length)];
        int place = 0;
        foreach (Reach reach in reaches)
        {
            foreach (int cell in reach.Cells)
                values[place++] = valueAt(cell);
        }

        return values;
    }
}
