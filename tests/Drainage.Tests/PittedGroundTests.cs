using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Ground with a pit in every fourth cell, which is the most there can be, keeps within its memory.</summary>
public class PittedGroundTests
{
    private static readonly Work OneThread = new() { Threads = 1 };

    [Fact]
    public void ThinnedSaddlesJoinTheCatchmentsByTheSameSaddlesInTheSameOrder() => ForAll(Gen.Int, seed =>
    {
        var random = new Random(seed);
        const int Catchments = 40;
        List<Saddle>[] bands = [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, random.Next(90))
            .Select(_ => new Saddle(random.Next(-3, 4), random.Next(Catchments), random.Next(Catchments))).ToList())];
        var thinning = new SaddleThinning();
        List<Saddle>[] thinned =
            [.. bands.Select((saddles, band) => thinning.Thin(saddles, new(10 * band, 10 * band + 10), labels: null))];

        Assert.Equal(Joining(bands), Joining(thinned));
        Assert.All(thinned, saddles => Assert.True(saddles.Count < Catchments));

        static List<Saddle> Joining(List<Saddle>[] bands)
        {
            var sets = new DisjointSets(Catchments);
            var used = new List<Saddle>();
            foreach (Saddle saddle in bands.SelectMany(band => band).OrderBy(saddle => saddle.Height))
            {
                if (sets.Find(saddle.From) != sets.Find(saddle.To))
                    used.Add(saddle);
                sets.Join(saddle.From, saddle.To);
            }

            return used;
        }
    });

    [Fact]
    public void FillingAndEndlessRainGiveThePlainFill() => ForAll(Gen.Int, count: 3, property: seed =>
    {
        Surface ground = Pitted(4200, 70, seed);
        float[] filled = Plain.Fill(ground);
        var water = new FillSpill(ground, 1e8, Threaded);
        Assert.Equal(filled, DepressionFill.Fill(ground, Threaded).Heights);
        Assert.DoesNotContain(
            ground.Cells(), cell => Math.Abs(ground.Heights[cell] + water.DepthAt(cell) / 1000 - filled[cell]) > 1e-9);
    });

    [Fact]
    public void AboutOneSaddleIsKeptForEachPit()
    {
        var catchments = new PitCatchments(Pitted(900, 900, seed: 1), outletLabels: 1, _ => 0, Threaded);
        Assert.InRange(catchments.Count, 449 * 449, 450 * 450);
        Assert.InRange(catchments.Saddles.Sum(band => band.Count), catchments.Count - 1, 1.05 * catchments.Count);
    }

    /// <summary>This counts all that is ever allocated, of which about half is held at the peak.</summary>
    [Fact]
    public void AStormAllocatesLittleForEachCell()
    {
        Surface ground = Pitted(1500, 1500, seed: 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        _ = new FillSpill(ground, 50, OneThread);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / ground.Grid.CellCount, 20, 90);
    }

    [Fact]
    public void TheStatisticsCountPitsAndASecondSurface()
    {
        Dem slope = Of(1024, 1024, (row, column) => row + column).AsDem(), pitted = Pitted(1024, 1024, 1).AsDem();
        Assert.Equal([23, 25, 49], Megabytes(slope));
        Assert.Equal([41, 41, 61], Megabytes(pitted));
        Assert.Equal([33, 34, 67], Megabytes(slope.With(slope.Surface.Copy(), slope.Ground, $"A trench")));

        static long[] Megabytes(Dem dem)
        {
            var statistics = new DemStatistics(dem, Threaded);
            return [statistics.RoutingMemoryMB, statistics.CarvingMemoryMB, statistics.FloodingMemoryMB];
        }
    }

    [Fact]
    public void RunsAreCountedAsTheyAreFound() => ForAll(Random(90), surface =>
    {
        byte[] kinds = SteepestDescent.Find(surface, Threaded);
        Assert.Equal(
            Components.Where(surface.Grid, cell => kinds[cell] == Direction.Undecided).All(),
            Components.Of(surface.Grid, kinds, Direction.Undecided, Threaded).All());
    });

    /// <summary>Each pit has saddles to all its neighbours. Heights in tenths of a metre make many ties.</summary>
    private static Surface Pitted(int width, int height, int seed)
    {
        var random = new Random(seed);
        return Of(width, height, (row, column) => 100 + random.Next(10) / 10.0 - 2 * (row % 2 + column % 2));
    }
}
