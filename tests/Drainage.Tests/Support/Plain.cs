namespace Drainage.Tests;

/// <summary>The obvious, slow way to work out what the kernels do.</summary>
internal static class Plain
{
    /// <summary>Lowers a deluge until nothing changes (Planchon and Darboux 2001).</summary>
    public static float[] Fill(Surface surface)
    {
        float[] level = (float[])surface.Heights.Clone();
        int[] inner = [.. surface.Cells().Where(cell => !surface.IsOutlet(cell))];
        foreach (int cell in inner)
            level[cell] = float.MaxValue;

        bool changed = true;
        while (changed)
        {
            changed = false;
            foreach (int cell in inner)
            {
                float lowestAround = surface.Around(cell).Min(neighbour => level[neighbour]);
                float lowered = Math.Max(surface.Heights[cell], lowestAround);
                changed |= lowered < level[cell];
                level[cell] = Math.Min(level[cell], lowered);
            }

            // Sweeping back and forth settles sooner.
            Array.Reverse(inner);
        }

        return level;
    }

    /// <summary>The cells from one down to its outlet. Fails on a loop.</summary>
    public static List<int> Path(FlowGraph graph, int cell)
    {
        List<int> path = [cell];
        while (graph.HasReceiver(cell))
        {
            cell = graph.Receiver(cell);
            path.Add(cell);
            Assert.True(path.Count <= graph.Grid.CellCount, "the directions loop");
        }

        return path;
    }

    public static int[] Counts(Surface surface, FlowGraph graph)
    {
        int[] counts = new int[surface.Grid.Length];
        foreach (int cell in surface.Cells().SelectMany(source => Path(graph, source)))
            counts[cell]++;
        return counts;
    }

    public static double Slope(Surface surface, int cell, int direction)
    {
        Grid grid = surface.Grid;
        double drop = (double)surface.Heights[cell] - surface.Heights[cell + grid.Offsets[direction]];
        return drop / grid.Spacing(grid.Row(cell)).Towards(direction);
    }

    /// <summary>The mean height of the inside cells in the 5 x 5 window around a cell.</summary>
    public static double WindowMean(Surface surface, int cell)
    {
        Grid grid = surface.Grid;
        Window window = new Window(grid.Row(cell), grid.Column(cell), 1, 1).Grow(2).Within(grid.Bounds);
        IEnumerable<int> cells = Enumerable.Range(window.Row, window.Height)
            .SelectMany(row => Enumerable.Range(grid.Cell(row, window.Column), window.Width));
        return cells.Where(surface.IsInside).Average(inside => (double)surface.Heights[inside]);
    }
}
