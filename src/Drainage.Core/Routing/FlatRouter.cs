using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// Routes the flats of a filled surface along their cheapest way out. A step is cheap where the fill is
/// deep and where the bank is far, so flow follows a depression's valley floor and a lake's middle.
/// Costs are whole numbers that depend on nearby cells only, and ties go to the lowest direction, so the
/// result does not depend on the order of the search.
/// </summary>
/// <param name="directions">Its undecided cells are routed in place.</param>
internal sealed class FlatRouter(Surface ground, Surface filled, byte[] banks, byte[] directions, Work work)
{
    public const long Unreached = long.MaxValue;

    private const int FlatsInBatch = 64;
    private const float DearestStep = 1 << 26;

    /// <summary>Depth is counted in this share of a cell's length, so lidar and SRTM behave alike.</summary>
    private const double DepthScale = 0.01;

    private readonly Grid grid = ground.Grid;

    /// <summary>For a cell of a flat, its place among that flat's cells.</summary>
    private readonly int[] slots = ground.Grid.Allocate(0);

    /// <summary>For a tile: what the way out costs from a cell beyond it, or <see cref="Unreached"/>.</summary>
    public Func<int, long>? Onward { get; init; }

    /// <summary>For a tile: cells, in raster order, whose costs its neighbours need.</summary>
    public int[] Watched { get; init; } = [];

    /// <summary>For a tile: routes its flats, and gives the costs of the watched cells among them.</summary>
    /// <param name="onlyWatched">Whether to leave flats that hold no watched cell.</param>
    public Dictionary<int, long> RouteAll(bool onlyWatched) =>
        Route(Patches.Of(grid, directions, Direction.Undecided, work), onlyWatched);

    /// <inheritdoc cref="RouteAll"/>
    public Dictionary<int, long> Route(Patches flats, bool onlyWatched = false)
    {
        var costs = new Dictionary<int, long>();
        int batches = (flats.Count + FlatsInBatch - 1) / FlatsInBatch;
        work.Progress.Begin("Routing flats", flats.Count);
        work.For(batches, () => new Search(), (batch, search) =>
        {
            int end = Math.Min(flats.Count, (batch + 1) * FlatsInBatch);
            for (int flat = batch * FlatsInBatch; flat < end; flat++)
            {
                bool isWatched = Watched.Length > 0 && IsWatched(flats[flat]);
                if (isWatched || !onlyWatched)
                    Route(flats[flat], search, isWatched ? costs : null);
            }

            work.Progress.Advance(FlatsInBatch);
        });
        return costs;
    }

    [MethodImpl(Compile.Inline)]
    private static int Whole(float cost) => 1 + float.ConvertToIntegerNative<int>(float.MinNative(cost, 1 << 30));

    [MethodImpl(Compile.Hot)]
    private bool IsWatched(ReadOnlySpan<Run> flat)
    {
        foreach (Run run in flat)
        {
            int place = Watched.AsSpan().BinarySearch(run.Start);
            if (place >= 0 || (~place < Watched.Length && Watched[~place] < run.End))
                return true;
        }

        return false;
    }

    [MethodImpl(Compile.Hot)]
    private void Route(ReadOnlySpan<Run> flat, Search search, Dictionary<int, long>? costs)
    {
        Span<Node> nodes = Load(flat, search);
        Seed(nodes, search.Heap);
        Spread(nodes, search.Heap);
        foreach (ref Node node in nodes)
        {
            directions[node.Cell] = node.Direction;
            if (costs is null || Watched.AsSpan().BinarySearch(node.Cell) < 0)
                continue;
            lock (costs)
                costs[node.Cell] = node.Cost;
        }
    }

    [MethodImpl(Compile.Hot)]
    private Span<Node> Load(ReadOnlySpan<Run> flat, Search search)
    {
        int count = 0;
        foreach (Run run in flat)
            count += run.Length;
        if (search.Nodes.Length < count)
            search.Nodes = GC.AllocateUninitializedArray<Node>(count + count / 4);

        int slot = 0;
        foreach (Run run in flat)
        {
            Spacing spacing = grid.Spacing(grid.Row(run.Start));
            float perDepth = (float)(1 / (DepthScale * spacing.North));
            float aspect = (float)(spacing.East / spacing.North);
            float diagonal = (float)(spacing.Diagonal / spacing.North);
            for (int cell = run.Start; cell < run.End; cell++, slot++)
            {
                float ease = (1 + (filled.Heights[cell] - ground.Heights[cell]) * perDepth) * (1 + banks[cell]);
                float cost = DearestStep / (ease * ease);
                slots[cell] = slot;
                ref Node node = ref search.Nodes[slot];
                node.Cell = cell;
                node.Cost = Unreached;
                node.Direction = Direction.Undecided;
                node.Steps[Direction.East] = Whole(cost * aspect);
                node.Steps[Direction.South] = Whole(cost);
                node.Steps[Direction.SouthEast] = Whole(cost * diagonal);
                node.Steps[Direction.SouthWest] = node.Steps[Direction.SouthEast];
            }
        }

        return search.Nodes.AsSpan(0, count);
    }

    /// <summary>Starts beside each way out: a cell of the same level that is not part of the flat.</summary>
    [MethodImpl(Compile.Hot)]
    private void Seed(Span<Node> nodes, CellHeap heap)
    {
        float[] levels = filled.Heights;
        int[] offsets = grid.Offsets;
        float level = levels[nodes[0].Cell];
        for (int slot = 0; slot < nodes.Length; slot++)
        {
            ref Node node = ref nodes[slot];
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int neighbour = node.Cell + offsets[direction];
                if ((levels[neighbour] != level) | (directions[neighbour] == Direction.Undecided))
                    continue;
                long onward = Onward?.Invoke(neighbour) ?? 0;
                if (onward != Unreached)
                    node.Offer(onward, direction);
            }

            if (node.Cost != Unreached)
                heap.Push(node.Cost, slot);
        }
    }

    /// <summary>Dijkstra's search.</summary>
    [MethodImpl(Compile.Hot)]
    private void Spread(Span<Node> nodes, CellHeap heap)
    {
        int[] offsets = grid.Offsets;
        for (int turn = 1; heap.Count > 0; turn++)
        {
            work.Poll(turn);
            var (cost, slot) = heap.Pop();
            if (cost > nodes[slot].Cost)
                continue;
            int cell = nodes[slot].Cell;
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int neighbour = cell + offsets[direction];
                if (directions[neighbour] != Direction.Undecided)
                    continue;
                ref Node next = ref nodes[slots[neighbour]];
                bool isCheaper = next.Offer(cost, Direction.Opposite(direction));
                if (isCheaper)
                    heap.Push(next.Cost, slots[neighbour]);
            }
        }
    }

    /// <summary>One thread's workspace.</summary>
    private sealed class Search
    {
        public CellHeap Heap { get; } = new();

        public Node[] Nodes { get; set; } = [];
    }

    private struct Node
    {
        public long Cost;
        public int Cell;
        public byte Direction;

        /// <summary>The cost of leaving this cell; opposite directions cost the same.</summary>
        public InlineArray4<int> Steps;

        /// <summary>Considers a step to a neighbour whose way out has a cost. True if that is cheaper.</summary>
        [MethodImpl(Compile.Inline)]
        public bool Offer(long onward, int direction)
        {
            long cost = onward + Steps[direction & 3];
            if (cost > Cost || (cost == Cost && direction >= Direction))
                return false;
            bool isCheaper = cost < Cost;
            Cost = cost;
            Direction = (byte)direction;
            return isCheaper;
        }
    }
}
