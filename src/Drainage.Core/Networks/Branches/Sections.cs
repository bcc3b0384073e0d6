using Drainage.Execution;
using Drainage.Grids;
using static Drainage.Networks.Branches.WaterSheet;

namespace Drainage.Networks.Branches;

/// <summary>A cell of a section, and the directions in which the section goes on to either bank.</summary>
internal readonly record struct SectionCell(int Cell, int Back, int Ahead);

/// <summary>A line of cells across the water from one bank to another.</summary>
/// <param name="Flow">The water that passed those cells, in millimetres on one cell.</param>
internal sealed record Section(int One, int Other, double Flow, SectionCell[] Cells);

/// <summary>
/// Finds the section of least flow between each two banks that face each other. A flood keeps how much passed each
/// cell, but not which way. Summed along a line, that is least where the line lies square to the current, and is then
/// the flow through the line. So the sections are shortest paths, and are found from all banks at once.
/// </summary>
internal sealed class Sections(WaterSheet sheet, List<Bank> banks, Work work)
{
    private readonly float[] flows = new float[sheet.Count];
    private readonly int[] nearestBanks = new int[sheet.Count];

    /// <summary>The direction in which each cell's path goes on to its nearest bank.</summary>
    private readonly byte[] ways = new byte[sheet.Count];

    private readonly Dictionary<long, Meeting> meetings = [];
    private readonly CellHeap heap = new();

    /// <summary>Gives the sections in the order of their flows, least first.</summary>
    /// <param name="isClosed">The cells that no section may cross.</param>
    public List<Section> Find(bool[] isClosed)
    {
        Array.Fill(nearestBanks, None);
        meetings.Clear();
        for (int bank = 0; bank < banks.Count; bank++)
            Seed(bank, isClosed);
        Spread(isClosed);
        Meet(isClosed);

        var sections = new List<Section>();
        foreach (Meeting meeting in meetings.Values)
            sections.Add(new(nearestBanks[meeting.Cell], meeting.Bank, meeting.Flow, CellsOf(meeting)));
        return [.. sections.OrderBy(section => section.Flow)];
    }

    /// <summary>
    /// The head of each cell over some outlets. The flow across level water is the slope of its head, so the head is
    /// the least sum of that flow along any path to an outlet.
    /// </summary>
    public float[] HeadsOver(IEnumerable<int> outlets)
    {
        Array.Fill(nearestBanks, None);
        foreach (int outlet in outlets)
            Reach(outlet, bank: 0, way: 0, flow: 0);
        Spread(isClosed: new bool[sheet.Count]);
        return [.. flows];
    }

    [MethodImpl(Compile.Hot)]
    private void Seed(int bank, bool[] isClosed)
    {
        foreach (var (cell, facing) in banks[bank].Sides)
        {
            if (isClosed[cell])
                continue;
            if (nearestBanks[cell] == None)
                Reach(cell, bank, facing, sheet[cell].Passed / 2);
            else if (nearestBanks[cell] != bank)
                Offer(new(cell, facing, bank, sheet[cell].Passed));
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Spread(bool[] isClosed)
    {
        for (int turn = 0; heap.Count > 0; turn++)
        {
            work.Poll(turn);
            var (key, cell) = heap.Pop();
            if (key != CellHeap.Key(flows[cell], (uint)cell))
                continue;
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int next = OpenNeighbour(cell, direction, isClosed);
                if (next == None)
                    continue;
                float flow = flows[cell] + Across(cell, direction, next);
                if (nearestBanks[next] == None || flow < flows[next])
                    Reach(next, nearestBanks[cell], Direction.Opposite(direction), flow);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Meet(bool[] isClosed)
    {
        for (int cell = 0; cell < sheet.Count; cell++)
        {
            for (int direction = 0; direction < Direction.West && nearestBanks[cell] != None; direction++)
            {
                int next = OpenNeighbour(cell, direction, isClosed);
                if (next == None || nearestBanks[next] == nearestBanks[cell])
                    continue;
                float flow = flows[cell] + Across(cell, direction, next) + flows[next];
                Offer(new(cell, direction, nearestBanks[next], flow));
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private int OpenNeighbour(int cell, int direction, bool[] isClosed)
    {
        int next = sheet.Next(cell, direction);
        return next == None || isClosed[next] || sheet.IsPinched(cell, direction, isClosed) ? None : next;
    }

    [MethodImpl(Compile.Inline)]
    private float Across(int cell, int direction, int next) =>
        (sheet[cell].Passed + sheet[next].Passed) / 2 * StepLength(direction);

    [MethodImpl(Compile.Inline)]
    private void Reach(int cell, int bank, int way, float flow)
    {
        (nearestBanks[cell], ways[cell], flows[cell]) = (bank, (byte)way, flow);
        heap.Push(CellHeap.Key(flow, (uint)cell), cell);
    }

    private void Offer(Meeting meeting)
    {
        int own = nearestBanks[meeting.Cell];
        long pair = (long)Math.Min(own, meeting.Bank) * banks.Count + Math.Max(own, meeting.Bank);
        if (!meetings.TryGetValue(pair, out Meeting? least) || meeting.Flow < least.Flow)
            meetings[pair] = meeting;
    }

    private SectionCell[] CellsOf(Meeting meeting)
    {
        var cells = new List<SectionCell>();
        for (int cell = meeting.Cell, from = meeting.Way; cell != None; cell = sheet.Next(cell, ways[cell]))
        {
            cells.Add(new(cell, ways[cell], from));
            from = Direction.Opposite(ways[cell]);
        }

        cells.Reverse();
        int beyond = sheet.Next(meeting.Cell, meeting.Way);
        for (int cell = beyond, way = meeting.Way; cell != None; cell = sheet.Next(cell, way))
        {
            cells.Add(new(cell, Direction.Opposite(way), ways[cell]));
            way = ways[cell];
        }

        return [.. cells];
    }

    /// <summary>A step from a cell that is nearest to one bank, towards another bank.</summary>
    private sealed record Meeting(int Cell, int Way, int Bank, float Flow);
}
