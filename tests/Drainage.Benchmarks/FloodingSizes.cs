using System.Runtime.CompilerServices;
using static Drainage.Benchmarks.Timing;

namespace Drainage.Benchmarks;

/// <summary>
/// The published rule at the paper's four sizes: a plain loop, then each vector width, then all threads.
/// </summary>
internal static class FloodingSizes
{
    private const int Sweeps = 60;
    private const double Rain = 100;
    private const double PerDiagonal = 0.7071067811865476;

    private static readonly int[] Sides = [301, 601, 1201, 2401];

    public static void Run()
    {
        Console.WriteLine(
            $"\nPublished flooding, {Sweeps} sweeps. "
            + "Times as fast as a plain loop; one thread but for the last column.\n");
        Table.Head("Side", "Plain loop, s", "Scalar", "128 bits", "256 bits", "512 bits", "Widest, all threads");
        IEnumerable<Work> ways = Enum.GetValues<VectorWidth>()
            .Select(width => new Work { Width = width, Threads = 1 })
            .Append(new Work());
        foreach (int side in Sides)
        {
            Dem dem = MadeTerrain.AsDem(MadeTerrain.Make(side));
            double plain = Best(() => Plain(dem.Surface), runs: 1);
            Table.Row([$"{side}", $"{plain:F2}", .. ways.Select(work => SpeedUp(dem, plain, work))]);
        }
    }

    private static string SpeedUp(Dem dem, double plainSeconds, Work work)
    {
        if (work.Width > Work.Widest)
            return "-";
        var settings = new FloodSettings(FloodMethod.Published, Rain, 1, StopPercent: 0, Sweeps);
        double seconds = Best(() => Flood.Run(dem, settings, work), runs: dem.Width < 1000 ? 3 : 1);
        return Ratio(plainSeconds, seconds);
    }

    [MethodImpl(Compile.Hot)]
    private static void Plain(Surface surface)
    {
        float[] ground = surface.Heights;
        int[] offsets = surface.Grid.Offsets;
        double[] water = Array.ConvertAll(ground, height => float.IsNaN(height) ? 0 : Rain / 1000);
        double[] passed = new double[ground.Length];
        bool[] edge = [.. water.Select((depth, cell) => depth > 0 && surface.IsEdge(cell))];
        for (int turn = 0; turn < Sweeps; turn++)
        {
            for (int cell = 0; cell < ground.Length; cell++)
            {
                if (water[cell] == 0)
                    continue;
                int target = cell;
                double steepest = 0;
                double drop = 0;
                for (int direction = 0; direction < Direction.Count && !edge[cell]; direction++)
                {
                    int neighbour = cell + offsets[direction];
                    double fall = ground[cell] + water[cell] - ground[neighbour] - water[neighbour];
                    double slope = Direction.IsDiagonal(direction) ? fall * PerDiagonal : fall;
                    if (slope > steepest)
                    {
                        target = neighbour;
                        steepest = slope;
                        drop = fall;
                    }
                }

                double amount = edge[cell] ? water[cell] : Math.Min(water[cell], drop / 2);
                water[target] += edge[cell] ? 0 : amount;
                water[cell] -= amount;
                passed[cell] += amount;
            }
        }
    }
}
