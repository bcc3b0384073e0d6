using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>Cuts a tile's streams into fragments, so that every stream cell lies in exactly one.</summary>
internal static class StreamFragments
{
    public const string Table = "fragments", CellList = "fragment-cells";

    [MethodImpl(Compile.Hot)]
    public static void Save(TileStore store, TileFlow flow, long threshold, float[] heights, Work work)
    {
        var (frame, graph) = (flow.Frame, flow.Graph);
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

        store.Write(Table, frame.Tile, fragments.ToArray());
        store.Write(CellList, frame.Tile, keys.ToArray());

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
