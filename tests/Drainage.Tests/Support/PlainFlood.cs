namespace Drainage.Tests;

/// <summary>The transfer rule one cell at a time, with no skipping, in the kernel's order and units.</summary>
internal sealed class PlainFlood
{
    private static readonly int[] Preference =
    [
        Direction.East, Direction.West, Direction.South, Direction.North,
        Direction.SouthEast, Direction.SouthWest, Direction.NorthWest, Direction.NorthEast,
    ];

    private readonly Surface surface;
    private readonly long[] ground;
    private readonly int leastTransfer;
    private readonly int[] order;
    private readonly HashSet<int> drains;

    public PlainFlood(Surface surface, int rainUnits, double millimetres, int leastTransfer)
    {
        Grid grid = surface.Grid;
        double lowest = surface.Cells().Min(cell => surface.Heights[cell]);
        this.surface = surface;
        this.leastTransfer = leastTransfer;
        double perMetre = 1000 / millimetres;
        ground = [.. surface.Heights.Select(z => float.IsNaN(z) ? 0 : (long)((z - lowest) * perMetre + 0.5))];
        Depth = [.. surface.Heights.Select(height => float.IsNaN(height) ? 0L : rainUnits)];
        Passed = new long[grid.Length];
        drains = [.. surface.Cells().Where(surface.IsOutlet)];
        order = [.. surface.Cells().OrderBy(cell => (grid.Row(cell), grid.Column(cell) % 3))];
    }

    public long[] Depth { get; }

    public long[] Passed { get; }

    public long Round(int sweeps)
    {
        return SweepAll(inBands: true) + SweepAll(inBands: false);

        long SweepAll(bool inBands)
        {
            long last = 0;
            for (int sweep = 1; sweep <= sweeps; sweep++)
                last = Sweep(order.Where(cell => (FromBorder(cell) >= sweep) == inBands));
            return last;
        }
    }

    private int FromBorder(int cell)
    {
        int row = surface.Grid.Row(cell) % TransferRule.BandRows;
        return Math.Min(row, TransferRule.BandRows - 1 - row);
    }

    private long Sweep(IEnumerable<int> cells)
    {
        long moved = 0;
        foreach (int cell in cells)
        {
            long amount = Depth[cell];
            if (!drains.Contains(cell))
            {
                Spacing spacing = surface.Grid.Spacing(surface.Grid.Row(cell));
                int best = Preference.MaxBy(way =>
                    (Drop(cell, way) >> 1) * (float)(spacing.North / spacing.Towards(way)));

                // Of equally distant neighbours the lowest wins, though halving may have hidden the difference.
                best = Preference.Where(way => Kind(way) == Kind(best)).MaxBy(way => Drop(cell, way));
                long half = Drop(cell, best) >> 1;
                amount = half < leastTransfer ? 0 : Math.Min(half, amount);
                Depth[cell + surface.Grid.Offsets[best]] += amount;
            }

            Depth[cell] -= amount;
            Passed[cell] += amount;
            moved += amount;
        }

        return moved;
    }

    private static int Kind(int direction) => Direction.IsDiagonal(direction) ? 1 : direction & 2;

    private long Drop(int cell, int direction)
    {
        int neighbour = cell + surface.Grid.Offsets[direction];
        return ground[cell] + Depth[cell] - ground[neighbour] - Depth[neighbour];
    }
}
