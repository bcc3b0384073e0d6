namespace Drainage.Tiling;

internal enum FragmentKind
{
    /// <summary>Begins a segment, at a head or a junction.</summary>
    Start,

    /// <summary>Goes on with a segment that came over the tile's border.</summary>
    Continuation,

    /// <summary>A mouth cell where several segments end, or none; it is no segment itself.</summary>
    Mouth,
}

/// <summary>Stream cells of one tile, up to the next junction or border.</summary>
/// <param name="Key">Its first cell.</param>
/// <param name="Next">The cell after its last, or -1.</param>
/// <param name="Number">Among the tile's segments, from 1; 0 unless it starts one.</param>
/// <param name="Offset">Where its cells begin in the tile's list.</param>
/// <param name="Arrival">The side from which it enters the next cell, which ranks equal tributaries.</param>
/// <param name="IsFed">Whether a stream from another tile enters its first cell.</param>
internal readonly record struct Fragment(
    long Key, long Next, long Cells, double SquareKilometres, double Metres, float Top, float Bottom, int Number, int Offset, int Count, FragmentKind Kind, byte Arrival, bool IsFed);

/// <summary>Cuts a tile's streams into fragments, so that every stream cell lies in exactly one.</summary>
internal static class StreamFragments
{
    public const string Table = "fragments", CellList = "fragment-cells";

    [MethodImpl(Compile.Hot)]
    public static void Save(TiledRun run, TileFlow flow, float[] heights, Work work)
    {
        var (frame, graph, threshold) = (flow.Frame, flow.Graph, run.Plan.Threshold);
        var fragments = new List<Fragment>();
        var keys = new List<long>();
        int segments = 0;
        for (int start = 0; start < frame.Grid.Length; work.Poll(++start))
        {
            if (flow.Cells[start] < threshold || !graph.IsInside(start) || !frame.InCore(start))
                continue;
            var (donors, isFed) = Donors(start);
            if (donors == 1 && !isFed)
                continue;
            int last = start, offset = keys.Count;
            double metres = graph.StepLength(last);
            for (keys.Add(frame.Key(last)); graph.Receiver(last) is var next && next != last && frame.InCore(next) && Donors(next).Count == 1; keys.Add(frame.Key(last)))
                metres += graph.StepLength(last = next);

            FragmentKind kind = donors == 1 ? FragmentKind.Continuation : graph.HasReceiver(start) ? FragmentKind.Start : FragmentKind.Mouth;
            fragments.Add(new(
                frame.Key(start), graph.HasReceiver(last) ? frame.Key(graph.Receiver(last)) : -1, flow.Cells[last], flow.SquareKilometres[last], metres, heights[start], heights[last],
                kind == FragmentKind.Start ? ++segments : 0, offset, keys.Count - offset, kind, Direction.Opposite(graph.Directions[last]), isFed));
        }

        run.Store.Write(Table, frame.Tile, fragments.ToArray());
        run.Store.Write(CellList, frame.Tile, keys.ToArray());

        [MethodImpl(Compile.Hot)]
        (int Count, bool IsFed) Donors(int cell)
        {
            (int Count, bool IsFed) found = default;
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int donor = cell + frame.Grid.Offsets[direction];
                if (graph.ReceivesFrom(cell, direction) && flow.Cells[donor] >= threshold)
                    found = (found.Count + 1, found.IsFed || !frame.InCore(donor));
            }

            return found;
        }
    }
}
