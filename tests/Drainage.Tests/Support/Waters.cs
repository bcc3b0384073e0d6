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

    public static FloodResult Flooded(Surface ground, FloodMethod method = FloodMethod.Adaptive) =>
        Flood.Run(ground.AsDem(), new(method, 100, 2000, MaxIterations: 12), Threaded);

    public static StreamNetwork NetworkOf(Surface ground, int threshold) =>
        MissingSteps.ToNetwork(Flooded(ground), new(threshold), Threaded);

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
}
