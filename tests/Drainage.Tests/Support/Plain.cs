namespace Drainage.Tests;

/// <summary>The obvious, slow way to work out what the kernels do.</summary>
internal static class Plain
{
    /// <summary>Lowers a deluge until nothing changes (Planchon and Darboux 2001).</summary>
    public static float[] Fill(Surface surface)
    {
        float[] level = (float[])surface.Heights.Clone();
        int[] inner = [.. surface.Cells().Where(cell => !surface.IsOutlet(cell))];
        Array.ForEach(inner, cell => level[cell] = float.MaxValue);
        for (bool changed = true; changed; Array.Reverse(inner))
        {
            changed = false;
            foreach (int cell in inner)
            {
                float lowered = Math.Max(surface.Heights[cell], surface.Around(cell).Min(neighbour => level[neighbour]));
                changed |= lowered < level[cell];
                level[cell] = Math.Min(level[cell], lowered);
            }
        }

        return level;
    }

    /// <summary>The cells from one down to its outlet. Fails on a loop.</summary>
    public static List<int> Path(FlowGraph graph, int cell)
    {
        List<int> path = [cell];
        while (graph.HasReceiver(cell))
        {
            path.Add(cell = graph.Receiver(cell));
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

    public static double Slope(Surface surface, int cell, int direction) =>
        ((double)surface.Heights[cell] - surface.Heights[cell + surface.Grid.Offsets[direction]]) / surface.Grid.Spacing(surface.Grid.Row(cell)).Towards(direction);
}
