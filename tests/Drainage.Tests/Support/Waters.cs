using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Terrain with lakes and pools, and the cells of the water found on it.</summary>
internal static class Waters
{
    /// <summary>Hills whose hollows hold lakes at several levels: exact, rippled, or in whole metres.</summary>
    public static Gen<Surface> LakeCountry { get; } = Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        double scale = 4 + random.Next(6), noise = random.Next(3), ripple = 0.04 * random.Next(3);
        double holes = 0.002 * random.Next(2);
        bool whole = random.Next(3) == 0;
        return Of(40 + random.Next(40), 40 + random.Next(40), (row, column) =>
        {
            double hill = 25 * Math.Sin(row / scale) * Math.Cos(column / scale) + noise * random.NextDouble();
            double height = Math.Max(hill + 0.1 * column, -9.3 + 4 * (column / 30) + ripple * random.NextDouble());
            return random.NextDouble() < holes ? double.NaN : whole ? Math.Round(height) : height;
        });
    });

    /// <summary>A noisy slope with craters of several depths, some of which hold a lake.</summary>
    public static Gen<Surface> NoisyCraters { get; } = Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        double noise = 1 + random.Next(4);
        return Of(50 + random.Next(30), 50 + random.Next(30), (row, column) =>
        {
            int place = row / 16 + 2 * (column / 16);
            double bowl = Math.Max(0, 1 - double.Hypot(row % 16 - 8, column % 16 - 8) / 7);
            double height = 100 + 0.2 * column + noise * random.NextDouble() - 8 * (place % 5) * bowl;
            return place % 3 == 0 ? Math.Max(height, 88.5) : height;
        });
    });

    /// <summary>Level water five cells wide, which comes in at the west side and goes back to it.</summary>
    /// <param name="fall">How much lower its southern half is.</param>
    public static Surface Horseshoe(double fall) => Of(50, 81, (row, column) =>
    {
        double bank = Math.Max(0, Math.Abs(double.Hypot(row - 40, column) - 32) - 2.5);
        return bank > 0 ? 104 + 4 * bank : row > 40 ? 100 - fall : 100;
    });

    /// <summary>A valley with a smooth floor two cells wide, which falls to the east.</summary>
    public static Surface Trough(double cellSize) => On(
        new(60, 32, new(0, 0, cellSize, cellSize), null),
        (row, column) => 100 - 0.2 * column + 3 * Math.Abs(row - 15.5));

    public static FloodResult Flooded(
        Surface ground, FloodMethod method = FloodMethod.Adaptive, DepressionFilter filter = DepressionFilter.All) =>
        Flood.Run(ground.AsDem(), new(method, 100, 2000, MaxIterations: 12) { Depressions = filter }, Threaded);

    /// <summary>With every depression that its streams cross.</summary>
    public static StreamNetwork NetworkOf(Surface ground, int threshold) =>
        MissingSteps.ToNetwork(Flooded(ground), new(threshold), Threaded);

    /// <summary>Two level basins at 50 m between steep banks, which meet at one corner, at row and column 16.</summary>
    public static Surface LakesAtACorner { get; } = Of(33, 33, (row, column) => (row, column) switch
    {
        ( > 3 and < 16, > 3 and < 16) or ( >= 16 and < 28, >= 16 and < 28) => 50,
        (16, 15) => 55,
        _ => 70 + (row + 2 * column) % 3,
    });

    /// <summary>From the outline alone: a cell lies within if an odd number of sides lie east of it.</summary>
    public static HashSet<int> CellsOf(WaterBody body)
    {
        var cells = new HashSet<int>();
        foreach (MapLine line in body.Record.Outline.Single().Rings)
        {
            IEnumerable<GridPoint> corners = line.Points.Select(body.Network.Grid.Locate);
            CellIndex[] ring = [.. corners.Select(at => new CellIndex((int)(at.Row + 0.5), (int)(at.Column + 0.5)))];
            foreach (var (from, to) in ring.Zip(ring.Skip(1)))
            {
                for (int row = Math.Min(from.Row, to.Row); row < Math.Max(from.Row, to.Row); row++)
                    cells.SymmetricExceptWith(Enumerable.Range(body.Network.Grid.Cell(row, 0), from.Column));
            }
        }

        return cells;
    }

    public static HashSet<int> CellsOf(StreamNetwork network, params WaterKind[] kinds) =>
        [.. network.WaterBodies.Where(body => kinds.Contains(body.Kind)).SelectMany(CellsOf)];

    public static int[] Beside(Grid grid, int cell) => [cell - 1, cell + 1, cell - grid.Stride, cell + grid.Stride];

    /// <summary>The groups of cells that are joined at their sides, in raster order.</summary>
    public static IEnumerable<int[]> Connected(Grid grid, IEnumerable<int> cells)
    {
        SortedSet<int> left = [.. cells];
        while (left.Count > 0)
        {
            List<int> group = [left.Min];
            left.Remove(left.Min);
            for (int place = 0; place < group.Count; place++)
                group.AddRange(Beside(grid, group[place]).Where(left.Remove));
            yield return [.. group.Order()];
        }
    }
}
