namespace Drainage.Tests;

/// <summary>The obvious, slow way to put stream heads in valleys.</summary>
internal static class PlainValleys
{
    public static double Depth(Surface surface, int cell)
    {
        Grid grid = surface.Grid;
        double depth = 0;
        foreach (int distance in new[] { 1, 3, 8 })
        {
            for (int axis = 0; axis < 4; axis++)
            {
                double rise = Math.Min(RiseAt(axis, distance), RiseAt(axis, -distance));
                depth += rise > 0 ? rise / distance : 0;
            }
        }

        return depth;

        double RiseAt(int axis, int steps)
        {
            int row = grid.Row(cell) + steps * Direction.RowStep[axis];
            int column = grid.Column(cell) + steps * Direction.ColumnStep[axis];
            if (!grid.Bounds.Contains(row, column))
                return double.NaN;
            return (double)surface.Heights[grid.Cell(row, column)] - surface.Heights[cell];
        }
    }

    /// <summary>Sums amounts downhill on the filled surface, dividing them by slope.</summary>
    public static void Accumulate(Surface surface, double[] amounts)
    {
        Surface filled = surface with { Heights = Plain.Fill(surface) };
        FlowGraph graph = FlowRouting.D8(surface, Terrains.Threaded);
        int[] counts = Plain.Counts(surface, graph);
        IEnumerable<int> sourcesFirst = surface.Cells()
            .OrderByDescending(cell => filled.Heights[cell])
            .ThenBy(cell => counts[cell]);
        foreach (int cell in sourcesFirst.Where(graph.HasReceiver))
        {
            int[] downhill = [.. Enumerable.Range(0, Direction.Count).Where(way => Plain.Slope(filled, cell, way) > 0)];
            double total = downhill.Sum(way => Plain.Slope(filled, cell, way));
            foreach (int way in downhill)
                amounts[cell + surface.Grid.Offsets[way]] += amounts[cell] * Plain.Slope(filled, cell, way) / total;
            if (downhill.Length == 0)
                amounts[graph.Receiver(cell)] += amounts[cell];
        }
    }

    /// <summary>The worth of every cell, by cell.</summary>
    public static Dictionary<int, double> Worths(Surface surface, FlowGraph graph, int threshold)
    {
        int[] counts = Plain.Counts(surface, graph);
        double mean = surface.Cells()
            .Where(cell => counts[cell] >= threshold)
            .Select(cell => Depth(surface, cell))
            .DefaultIfEmpty()
            .Average();
        double[] weights = new double[surface.Grid.Length];
        foreach (int cell in surface.Cells())
            weights[cell] = 0.1 + (mean > 0 ? Depth(surface, cell) / mean : 0);
        double[] sums = [.. weights];
        Accumulate(surface, sums);
        return surface.Cells().ToDictionary(cell => cell, cell => Math.Log(weights[cell] * sums[cell]) - Charge(cell));

        double Charge(int cell)
        {
            int receiver = graph.Receiver(cell);
            IEnumerable<int> donors = surface.Around(receiver).Where(donor => graph.Receiver(donor) == receiver);
            return receiver != cell && donors.MaxBy(donor => counts[donor]) == cell ? 0 : 4;
        }
    }

    /// <summary>Raises the price until few enough nodes pay, and adds the largest of those that left last.</summary>
    public static IEnumerable<int> Choose(int[] below, int[] worths, int[] counts, int wanted)
    {
        int price = worths.DefaultIfEmpty().Min() - 1;
        for (int step = 1 << 16; step > 0; step /= 2)
            price += Paying(below, worths, price + step).Length > wanted ? step : 0;
        int[] sure = Paying(below, worths, price + 1);
        IEnumerable<int> last = Paying(below, worths, price).Except(sure).OrderByDescending(node => counts[node]);
        return sure.Concat(last).Take(wanted);
    }

    private static int[] Paying(int[] below, int[] worths, int price)
    {
        long[] gains = Array.ConvertAll(worths, worth => (long)worth - price);
        for (int node = below.Length - 1; node >= 0; node--)
        {
            if (below[node] >= 0)
                gains[below[node]] += Math.Max(0, gains[node]);
        }

        bool[] pays = new bool[below.Length];
        for (int node = 0; node < below.Length; node++)
            pays[node] = gains[node] > 0 && (below[node] < 0 || pays[below[node]]);
        return [.. Enumerable.Range(0, below.Length).Where(node => pays[node])];
    }
}
