namespace Drainage.Tests;

/// <summary>Algorithm 1 of Rueda et al. 2013 in its own order: row by row, in doubles, with no rounds.</summary>
internal sealed class PaperFlood
{
    private readonly Surface surface;

    public PaperFlood(Surface surface, double rain, double stopPercent)
    {
        this.surface = surface;
        Depth = [.. surface.Heights.Select(height => float.IsNaN(height) ? 0 : rain)];
        Passed = new double[Depth.Length];
        int[] cells = [.. surface.Cells()];
        bool[] drains = Array.ConvertAll(cells, surface.IsOutlet);
        double moved;
        do
        {
            moved = 0;
            for (int place = 0; place < cells.Length; place++)
                moved += Move(cells[place], drains[place]);
        }
        while (moved >= rain * cells.Length * stopPercent / 100);
    }

    /// <summary>In mm.</summary>
    public double[] Depth { get; }

    public double[] Passed { get; }

    private double Move(int cell, bool drains)
    {
        double amount = Depth[cell];
        if (amount > 0 && !drains)
        {
            Spacing spacing = surface.Grid.Spacing(surface.Grid.Row(cell));
            int steepest = Enumerable.Range(0, Direction.Count).MaxBy(way => Drop(cell, way) / spacing.Towards(way));
            amount = Math.Clamp(Drop(cell, steepest) / 2, 0, amount);
            Depth[cell + surface.Grid.Offsets[steepest]] += amount;
        }

        Depth[cell] -= amount;
        Passed[cell] += amount;
        return amount;
    }

    private double Drop(int cell, int direction) => Level(cell) - Level(cell + surface.Grid.Offsets[direction]);

    private double Level(int cell) => 1000.0 * surface.Heights[cell] + Depth[cell];
}
