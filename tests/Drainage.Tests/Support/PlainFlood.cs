namespace Drainage.Tests;

/// <summary>The transfer rule one cell at a time, on plain rows, with no skipping, in the kernel's order and units.</summary>
internal sealed class PlainFlood
{
    private static readonly int[] Preference =
        [Direction.East, Direction.West, Direction.South, Direction.North, Direction.SouthEast, Direction.SouthWest, Direction.NorthWest, Direction.NorthEast];

    private readonly Surface surface;
    private readonly long[] ground;
    private readonly int[] order;
    private readonly HashSet<int> drains;

    public PlainFlood(Surface surface, int rainUnits, double millimetres)
    {
        Grid grid = surface.Grid;
        double lowest = surface.Cells().Min(cell => surface.Heights[cell]);
        this.surface = surface;
        ground = [.. surface.Heights.Select(height => float.IsNaN(height) ? 0 : (long)((height - lowest) * (1000 / millimetres) + 0.5))];
        Depth = [.. surface.Heights.Select(height => float.IsNaN(height) ? 0L : rainUnits)];
        Passed = new long[grid.Length];
        drains = [.. surface.Cells().Where(surface.IsOutlet)];
        order = [.. surface.Cells().OrderBy(cell => (grid.Row(cell), grid.Column(cell) % 3))];
    }

    public long[] Depth { get; }

    public long[] Passed { get; }

    public long Round(int sweeps)
    {
        long moved = 0;
        foreach (bool inBand in (bool[])[true, false])
            moved += Enumerable.Range(1, sweeps).Select(sweep => Sweep(order.Where(cell => FromBorder(cell) >= sweep == inBand))).ToArray()[^1];
        return moved;

        int FromBorder(int cell) => Math.Min(surface.Grid.Row(cell) % TransferRule.BandRows, TransferRule.BandRows - 1 - surface.Grid.Row(cell) % TransferRule.BandRows);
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
                int best = Preference.MaxBy(direction => (Drop(cell, direction) >> 1) * (float)(spacing.North / spacing.Towards(direction)));

                // Of equally distant neighbours the lowest wins, though halving may have hidden the difference.
                best = Preference.Where(direction => Kind(direction) == Kind(best)).MaxBy(direction => Drop(cell, direction));
                amount = Math.Clamp(Drop(cell, best) >> 1, 0, amount);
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
