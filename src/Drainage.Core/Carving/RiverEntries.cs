using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Carving;

/// <summary>Finds where a trench would lead its river backward, out over the edge by which it enters.</summary>
/// <remarks>
/// A line that strays up a bank leaves a hump in its trench, and one that stops short leaves a dead end. The water
/// above either then takes the lowest way out, which may be where it came in. A crossing of the edge counts as such
/// an entry only on two grounds, since a user may burn just because the ground drains the wrong way: the ground leads
/// most of that water elsewhere, and it falls along the trench towards that place.
/// </remarks>
internal sealed class RiverEntries(Surface ground, Surface burnt, Work work)
{
    private readonly Grid grid = ground.Grid;
    private readonly int[] offsets = ground.Grid.Offsets[..Direction.Count];
    private readonly Lazy<Func<int, int>> outletOf = new(() => OutletsOn(ground, work));

    /// <summary>The edge cells of the trench at those entries.</summary>
    public List<int> Find()
    {
        var trenches = Components.Where(grid, cell => burnt.Heights[cell] < ground.Heights[cell]);
        var entries = new List<int>();
        for (int trench = 0; trench < trenches.Count; trench++)
            entries.AddRange(EntriesOf([.. trenches.Cells(trench)]));
        return entries;
    }

    private static Func<int, int> OutletsOn(Surface ground, Work work)
    {
        FlowGraph graph = new RoutedSurface(ground).Graph(work);
        int[] outlets = [0, .. graph.Directions.CellsWith(Direction.Outlet)];
        Labels labels = graph.LabelUpstream(outlets, work);
        return cell => outlets[labels[cell]];
    }

    /// <summary>Closing one entry may send its water to the next, so the search is repeated.</summary>
    private List<int> EntriesOf(HashSet<int> trench)
    {
        Run[] onEdge = [.. trench.Where(ground.TouchesOutside).Order().Select(cell => new Run(cell, cell + 1))];
        List<int[]> open = CrossingsOf(onEdge);
        int lowest = trench.MinBy(cell => ground.Heights[cell]);
        var closed = new List<int>();
        while (open.Exists(crossing => !crossing.Contains(lowest)))
        {
            work.ThrowIfStopped();
            List<int>[] drained = Drain(trench, open);
            int[][] entries = [.. open.Where((crossing, place) => IsEntry(crossing, drained[place]))];
            if (entries.Length == 0)
                break;
            closed.AddRange(entries.SelectMany(cells => cells));
            open.RemoveAll(entries.Contains);
        }

        return closed;

        bool IsEntry(int[] crossing, List<int> drained) =>
            !crossing.Contains(lowest)
            && OutletElsewhere(crossing, drained) is { } outlet
            && FallsTowards(outlet, crossing, trench);
    }

    /// <summary>Groups the edge cells that touch each other.</summary>
    private List<int[]> CrossingsOf(Run[] cells)
    {
        var runs = new List<Run>();
        foreach (Run cell in cells)
        {
            if (runs.Count > 0 && runs[^1].End == cell.Start)
                runs[^1] = new(runs[^1].Start, cell.End);
            else
                runs.Add(cell);
        }

        var crossings = new Components(grid, runs.ToArray());
        return [.. Enumerable.Range(0, crossings.Count).Select(crossings.Cells)];
    }

    /// <summary>For each crossing, the other cells of the trench that drain to it, by Priority-Flood.</summary>
    private List<int>[] Drain(HashSet<int> trench, List<int[]> crossings)
    {
        List<int>[] drained = [.. crossings.Select(_ => new List<int>())];
        var crossingOf = new Dictionary<int, int>(trench.Count);
        var heap = new CellHeap();
        foreach (var (place, crossing) in crossings.Index())
            Array.ForEach(crossing, cell => Reach(cell, place));
        while (heap.Count > 0)
        {
            int cell = heap.Pop().Item;
            foreach (int offset in offsets)
            {
                if (!trench.Contains(cell + offset) || crossingOf.ContainsKey(cell + offset))
                    continue;
                Reach(cell + offset, crossingOf[cell]);
                drained[crossingOf[cell]].Add(cell + offset);
            }
        }

        return drained;

        void Reach(int cell, int crossing)
        {
            crossingOf[cell] = crossing;
            heap.Push(CellHeap.Key(burnt.Heights[cell], (uint)crossingOf.Count), cell);
        }
    }

    /// <summary>If the ground leads most of these cells away from the crossing, their main outlet.</summary>
    private int? OutletElsewhere(int[] crossing, List<int> drained)
    {
        int mouth = crossing.MinBy(cell => burnt.Heights[cell]);
        List<int> away = drained.FindAll(cell => Distance(outletOf.Value(cell), mouth) > Distance(cell, mouth));
        return 2 * away.Count > drained.Count ? away.CountBy(outletOf.Value).MaxBy(group => group.Value).Key : null;
    }

    /// <summary>Whether the ground falls along the trench, from a crossing to the cell nearest an outlet.</summary>
    private bool FallsTowards(int outlet, int[] crossing, HashSet<int> trench)
    {
        int goal = trench.MinBy(cell => Distance(cell, outlet));
        Dictionary<int, int> previous = crossing.ToDictionary(cell => cell);
        var queue = new Queue<int>(crossing);
        while (!previous.ContainsKey(goal))
        {
            int cell = queue.Dequeue();
            foreach (int offset in offsets)
            {
                if (trench.Contains(cell + offset) && previous.TryAdd(cell + offset, cell))
                    queue.Enqueue(cell + offset);
            }
        }

        List<float> fromGoal = [ground.Heights[goal]];
        for (int cell = goal; previous[cell] != cell; cell = previous[cell])
            fromGoal.Add(ground.Heights[previous[cell]]);
        int half = fromGoal.Count / 2;
        return half > 0 && ValleyFloor(fromGoal[..half]) < ValleyFloor(fromGoal[half..]);
    }

    /// <summary>The lower quartile, which neither a long stray up a bank nor a few pits move.</summary>
    private static float ValleyFloor(List<float> heights) => heights.Order().ElementAt(heights.Count / 4);

    private double Distance(int cell, int other) =>
        double.Hypot(grid.Row(cell) - grid.Row(other), grid.Column(cell) - grid.Column(other));
}
