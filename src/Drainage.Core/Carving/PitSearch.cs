using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Carving;

/// <summary>
/// Priority-first search. From each pit, lowest first, it takes the lowest cell in reach, ties to the one
/// nearest the pit, until it meets an edge cell or one low enough for a rung at every step; then it lowers
/// the path to a straight slope. Nothing is raised, so no new pit appears.
/// </summary>
/// <param name="kinds">Marks edge and sink cells as outlets.</param>
internal sealed class PitSearch(Surface surface, float[] original, byte[] kinds, CarveSettings settings, bool mayEndAtRim, Work work)
{
    private const int StripRows = 256;

    /// <summary>A search within a strip gives up after this many cells, and runs again with the whole grid.</summary>
    private const int ShortSearch = 2000;

    /// <summary>
    /// Real terrain needs a few visits a cell. A vast level plain whose flats were not cut would need
    /// thousands, so past this the remaining pits are left to be filled and carved as flats.
    /// </summary>
    private const int VisitsPerCell = 40;

    private readonly Grid grid = surface.Grid;
    private readonly float[] heights = surface.Heights;
    private readonly bool[] seen = new bool[surface.Grid.Length];

    /// <summary>Strips work on their own pits in parallel; pits whose search leaves its strip follow on one thread.</summary>
    /// <param name="pits">In raster order.</param>
    /// <returns>True if none is left.</returns>
    public bool RemoveAll(int[] pits)
    {
        work.Progress.Begin("Carving pits", pits.Length);
        var left = new List<int>[(grid.Height + StripRows - 1) / StripRows];
        work.For(left.Length, () => new Search(), (strip, search) =>
        {
            int firstRow = strip * StripRows, endRow = Math.Min(firstRow + StripRows, grid.Height);
            int start = grid.Cell(firstRow + 1, -1), end = grid.Cell(endRow - 1, -1);
            int[] own = pits[Place(grid.Cell(firstRow, -1))..Place(grid.Cell(endRow, -1))];
            left[strip] = RemoveEach(own, search, new(start, end), ShortSearch, (long)VisitsPerCell / 4 * (endRow - firstRow) * grid.Width);
        });
        return RemoveEach([.. left.SelectMany(strip => strip)], new(), new(0, grid.Length), int.MaxValue, VisitsPerCell * grid.CellCount).Count == 0;

        int Place(int ringCell) => ~Array.BinarySearch(pits, ringCell);
    }

    [MethodImpl(Compile.Hot)]
    private List<int> RemoveEach(int[] pits, Search search, Run room, int mostCells, long visits)
    {
        long[] lowestFirst = Array.ConvertAll(pits, pit => CellHeap.Key(heights[pit], (uint)pit));
        Array.Sort(lowestFirst);
        var left = new List<int>();
        foreach (long key in lowestFirst)
        {
            work.ThrowIfStopped();
            int pit = (int)key;
            search.Count = 0;
            if (pit >= room.Start && pit < room.End && (surface.HasLowerNeighbour(pit) || (visits > 0 && Remove(pit, search, room, mostCells))))
                work.Progress.Advance();
            else
                left.Add(pit);
            visits -= search.Count;
            foreach (ref Node node in search.Nodes.AsSpan(0, search.Count))
                seen[node.Cell] = false;
        }

        return left;
    }

    [MethodImpl(Compile.Hot)]
    private bool Remove(int pit, Search search, Run room, int mostCells)
    {
        int pitRung = Rungs.Of(heights[pit]), pitRow = grid.Row(pit);
        int[] offsets = grid.Offsets;
        Spacing spacing = grid.Spacing(pitRow);
        CellHeap heap = search.Heap;
        heap.Clear();
        heap.Push(0, search.Add(new(pit, Parent: -1, Steps: 0, Rows: 0, Columns: 0, Metres: 0)));
        seen[pit] = true;
        for (int turn = 1; heap.Count > 0; work.Poll(turn++))
        {
            int index = heap.Pop().Item;
            Node node = search.Nodes[index];
            if (node.Cell < room.Start || node.Cell >= room.End || search.Count > mostCells || heights[node.Cell] - heights[pit] > settings.MaxDepth)
                return false;
            if (node.Metres > settings.MaxLength)
                continue;
            if (node.Steps > 0 && Rungs.Of(heights[node.Cell]) <= pitRung - node.Steps)
                return Cut(pit, search.Nodes, index, Rungs.Of(heights[node.Cell]), lowersEnd: false);
            if (kinds[node.Cell] == Direction.Outlet)
                return MayLower(node.Cell) && Cut(pit, search.Nodes, index, pitRung - node.Steps, lowersEnd: true);

            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int cell = node.Cell + offsets[direction];
                if (seen[cell])
                    continue;
                seen[cell] = true;
                int rows = node.Rows + Direction.RowStep[direction], columns = node.Columns + Direction.ColumnStep[direction];
                double north = rows * spacing.North, east = columns * spacing.East;
                uint nearness = BitConverter.SingleToUInt32Bits((float)(north * north + east * east));
                heap.Push(CellHeap.Key(heights[cell], nearness), search.Add(new(cell, index, node.Steps + 1, rows, columns, node.Metres + (float)spacing.Towards(direction))));
            }
        }

        return false;
    }

    /// <summary>An edge cell may be lowered to let a pit out; a sink may not, nor the rim of a tile.</summary>
    private bool MayLower(int outlet) =>
        Array.BinarySearch(surface.Sinks, outlet) < 0 && (mayEndAtRim || grid.Bounds.Grow(-1).Contains(grid.Row(outlet), grid.Column(outlet)));

    /// <summary>Lowers the path to a straight slope, unless that cuts too deep. The slope keeps a rung for every step.</summary>
    [MethodImpl(Compile.Hot)]
    private bool Cut(int pit, Node[] nodes, int end, int endRung, bool lowersEnd)
    {
        float top = heights[pit], bottom = Rungs.Height(endRung);
        int topRung = Rungs.Of(top);
        if (lowersEnd && original[nodes[end].Cell] - bottom > settings.MaxDepth)
            return false;
        if (double.IsFinite(settings.MaxDepth) && !Walk(cutting: false))
            return false;
        if (lowersEnd)
            heights[nodes[end].Cell] = bottom;
        return Walk(cutting: true);

        [MethodImpl(Compile.Hot)]
        bool Walk(bool cutting)
        {
            for (int index = nodes[end].Parent, rung = endRung; index > 0; index = nodes[index].Parent)
            {
                Node node = nodes[index];
                rung = Math.Clamp(Rungs.Of(top + (bottom - top) * (node.Metres / nodes[end].Metres)), rung + 1, topRung - node.Steps);
                if (cutting)
                    heights[node.Cell] = Rungs.Height(rung);
                else if (original[node.Cell] - Rungs.Height(rung) > settings.MaxDepth)
                    return false;
            }

            return true;
        }
    }

    /// <summary>A cell that a search has reached, and how far it lies from the pit.</summary>
    private readonly record struct Node(int Cell, int Parent, int Steps, int Rows, int Columns, float Metres);

    /// <summary>One thread's workspace.</summary>
    private sealed class Search
    {
        private Node[] nodes = new Node[256];

        public CellHeap Heap { get; } = new();

        public Node[] Nodes => nodes;

        public int Count { get; set; }

        [MethodImpl(Compile.Inline)]
        public int Add(Node node)
        {
            if (Count == nodes.Length)
                Array.Resize(ref nodes, 2 * Count);
            nodes[Count] = node;
            return Count++;
        }
    }
}
