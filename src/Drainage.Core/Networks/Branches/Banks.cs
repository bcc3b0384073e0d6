using Drainage.Execution;
using Drainage.Grids;
using static Drainage.Networks.Branches.WaterSheet;

namespace Drainage.Networks.Branches;

/// <summary>A side of a water cell that has no water beyond it.</summary>
internal readonly record struct ShoreSide(int Cell, int Facing);

/// <summary>A stretch of shore that no stream or outflow crosses. The whole shore of a small island is one.</summary>
/// <param name="IsFirm">Whether enough of it stands above the water for a channel to be drawn beside it.</param>
internal sealed record Bank(ShoreSide[] Sides, bool IsFirm);

/// <summary>Cuts the shores of a sheet of water into banks, wherever water enters or leaves.</summary>
internal sealed class Banks
{
    /// <summary>This is the shore of an island of 3 x 3 cells. Anything smaller is a rock, or noise.</summary>
    private const int LeastFirmSides = 12;

    private const int Inlet = -1, Outlet = -2;

    private readonly WaterSheet sheet;
    private readonly Dictionary<ShoreSide, int> openings = [];

    /// <summary>The cell that each stream from the land enters, by the side that it crosses.</summary>
    private readonly Dictionary<ShoreSide, int> inlets = [];

    /// <summary>The outer shore, clockwise, as the numbers of its banks and the kinds of its openings.</summary>
    private readonly List<int> outerShore = [];

    /// <summary>The place on the outer shore of the inlet of each cell that has one.</summary>
    private readonly Dictionary<int, int> inletPlaces = [];

    [MethodImpl(Compile.Hot)]
    public Banks(WaterSheet sheet, SheetStreams streams)
    {
        this.sheet = sheet;
        foreach (int cell in streams.Outlets.Keys)
            OpenOutlet(cell);
        foreach (var (cell, direction) in streams.Inlets)
            inlets[Crossed(cell, direction)] = cell;
        foreach (ShoreSide side in inlets.Keys)
            openings.TryAdd(side, Inlet);

        // The northern side of the first cell is on the outer shore.
        byte[] traced = new byte[sheet.Count];
        Cut(Trace(new(0, Direction.North), traced), isOuter: true);
        int outerBanks = All.Count;
        for (int cell = 0; cell < sheet.Count; cell++)
        {
            if (sheet.Beside(cell, Direction.North) == None && (traced[cell] & (1 << Direction.North)) == 0)
                Cut(Trace(new(cell, Direction.North), traced), isOuter: false);
        }

        MayDivide = All.Count > outerBanks || OuterOutlets() > 1;
    }

    public List<Bank> All { get; } = [];

    /// <summary>Whether the water has an island, or a second way out.</summary>
    public bool MayDivide { get; }

    public bool HasOuterInlet(int cell) => inletPlaces.ContainsKey(cell);

    /// <summary>
    /// The banks on the left or the right of a stream that enters at a cell, as far as the first way out. If the water
    /// leaves only by a sink within it, each side has half of the shore.
    /// </summary>
    public int[] Flanking(int inlet, bool onLeft)
    {
        int count = outerShore.Count, start = count + inletPlaces[inlet];
        return
        [
            .. Enumerable.Range(1, outerShore.Contains(Outlet) ? count - 1 : count / 2)
                .Select(step => outerShore[(start + (onLeft ? step : -step)) % count])
                .TakeWhile(part => part != Outlet)
                .Where(part => part != Inlet),
        ];
    }

    /// <summary>Counts the ways out that have a bank between them.</summary>
    private int OuterOutlets()
    {
        List<int> parts = outerShore.FindAll(part => part != Inlet);
        int count = 0;
        for (int place = 0; place < parts.Count; place++)
            count += parts[place] == Outlet && parts[(place + 1) % parts.Count] != Outlet ? 1 : 0;
        return count;
    }

    private void OpenOutlet(int cell)
    {
        Course course = sheet[cell].Course;
        if (course.HasReceiver)
            openings[Crossed(cell, course.Way)] = Outlet;
        for (int facing = 0; facing < Direction.Count && !course.HasReceiver; facing += 2)
            openings[new(cell, facing)] = Outlet;
    }

    /// <summary>The side that a step to the land crosses. For a diagonal step, it ends at the corner.</summary>
    private ShoreSide Crossed(int cell, int direction)
    {
        if (!Direction.IsDiagonal(direction))
            return new(cell, direction);
        int left = sheet.Beside(cell, Turn(direction, -1));
        return left == None ? new(cell, Turn(direction, -1)) : new(left, Turn(direction, 1));
    }

    /// <summary>Follows a shore all the way round, with the land on the left.</summary>
    [MethodImpl(Compile.Hot)]
    private List<ShoreSide> Trace(ShoreSide start, byte[] traced)
    {
        var ring = new List<ShoreSide>();
        for (ShoreSide side = start; ring.Count == 0 || side != start;)
        {
            ring.Add(side);
            var (cell, facing) = side;
            traced[cell] |= (byte)(1 << facing);
            int ahead = sheet.Beside(cell, Turn(facing, 2));
            int round = ahead == None ? None : sheet.Beside(ahead, facing);
            if (ahead == None)
                side = new(cell, Turn(facing, 2));
            else
                side = round == None ? new(ahead, facing) : new(round, Turn(facing, -2));
        }

        return ring;
    }

    /// <summary>A short or low stretch is no bank, unless it is needed to flank a stream that enters.</summary>
    [MethodImpl(Compile.Hot)]
    private void Cut(List<ShoreSide> ring, bool isOuter)
    {
        int first = Math.Max(0, ring.FindIndex(openings.ContainsKey)), before = Outlet;
        var stretch = new List<ShoreSide>();
        for (int step = 0; step < ring.Count; step++)
        {
            ShoreSide side = ring[(first + step) % ring.Count];
            if (!openings.TryGetValue(side, out int opening))
            {
                stretch.Add(side);
                continue;
            }

            EndStretch(opening);
            before = opening;
            if (isOuter && opening == Inlet)
                inletPlaces[inlets[side]] = outerShore.Count;
            if (isOuter)
                outerShore.Add(opening);
        }

        EndStretch(openings.GetValueOrDefault(ring[first], Outlet));

        void EndStretch(int after)
        {
            bool isFirm = stretch.Count >= LeastFirmSides && HighSides(stretch) >= LeastFirmSides;
            if (isFirm || (isOuter && stretch.Count > 0 && (before == Inlet || after == Inlet)))
            {
                if (isOuter)
                    outerShore.Add(All.Count);
                All.Add(new([.. stretch], isFirm));
            }

            stretch.Clear();
        }
    }

    [MethodImpl(Compile.Hot)]
    private int HighSides(List<ShoreSide> stretch)
    {
        int count = 0;
        foreach (ShoreSide side in stretch)
            count += sheet[side.Cell].HasBank ? 1 : 0;
        return count;
    }
}
