using static Drainage.Tests.Terrains;
using static Drainage.Tests.Waters;

namespace Drainage.Tests;

/// <summary>Depressions that are noise, and rivers that are too wide for their catchments, are left out.</summary>
public class WaterFilterTests
{
    private static readonly Gen<Surface> Grounds = Gen.OneOf(NoisyCraters, LakeCountry, Random(60, sinks: true));

    [Fact]
    public void TheSignificantDepressionsAreThoseOfThePlainRule()
    {
        int given = 0, leftOut = 0;
        ForAll(Grounds, ground =>
        {
            float[] filled = Plain.Fill(ground);
            double noise = PlainNoise(ground, filled);
            int stride = ground.Grid.Stride;
            ILookup<bool, HashSet<int>> hollows = DepressionsOf(Draw(ground, DepressionFilter.All)).ToLookup(cells =>
                cells.Average(cell => Millimetres(ground, filled, cell)) > 2 * noise
                && 4 * cells.Count(cell => cells.IsSupersetOf([cell + 1, cell + stride, cell + stride + 1]))
                    >= cells.Count);

            Assert.Equal(hollows[true], DepressionsOf(Draw(ground, DepressionFilter.Significant)));
            Interlocked.Add(ref given, hollows[true].Count());
            Interlocked.Add(ref leftOut, hollows[false].Count());
        }, 40);
        Assert.True(given > 50 && leftOut > 50);
    }

    [Theory]
    [InlineData(DepressionFilter.Significant)]
    [InlineData(DepressionFilter.None)]
    public void AFilterChangesOnlyTheDepressionsAndTheIdsOfWater(DepressionFilter filter) => ForAll(Grounds, ground =>
    {
        StreamNetwork all = Draw(ground, DepressionFilter.All), few = Draw(ground, filter);
        Assert.Equal(all.Cells.Reaches.Select(reach => reach.Cells), few.Cells.Reaches.Select(reach => reach.Cells));
        Assert.Equal(CellsOf(all, WaterKind.Lake), CellsOf(few, WaterKind.Lake));
        Assert.Equal(CellsOf(all, WaterKind.River), CellsOf(few, WaterKind.River));
        Assert.Equal(Enumerable.Range(1, few.WaterBodies.Length), few.WaterBodies.Select(body => body.Id));
        Assert.True(filter != DepressionFilter.None || !DepressionsOf(few).Any());
        foreach (var (reach, segment) in few.Cells.Reaches.Zip(few.Segments).Where(pair => pair.Second.WaterId != 0))
            Assert.True(CellsOf(few.WaterBodies[segment.WaterId - 1]).Overlaps(reach.Cells));
    }, 20);

    [Theory]
    [InlineData(19, 0)]
    [InlineData(20, 1800)]
    [InlineData(100, 9000)]
    public void TheNoiseIsTheNinthDecileOfEnoughSmallDepressions(int samples, int expected)
    {
        var noise = new DemNoise();
        noise.Add(new DepressionDepth(Cells: 5, SumMm: 5, DeepestMm: 1));
        for (int sample = 1; sample <= samples; sample++)
            noise.Add(new DepressionDepth(Cells: 4, SumMm: 100 * sample, DeepestMm: 100 * sample));
        Assert.Equal(expected, noise.Millimetres());
    }

    // The floor is 60 m wide, which takes over 100 km². The valley has 1.7 km², and the inflow stands for 900.
    [Theory]
    [InlineData(0, false, false)]
    [InlineData(1e7, false, true)]
    [InlineData(1e7, true, true)]
    public void AnInflowCountsTowardsTheCatchmentOfAWideRiver(double millimetres, bool isByArea, bool isRiver)
    {
        Surface valley = Trough(cellSize: 30);
        Inflow[] inflows = millimetres > 0 ? [new(valley.Grid.Cell(15, 2), millimetres)] : [];
        FloodResult flood = new Flood(valley.AsDem()) { Threshold = isByArea ? new(0.054, IsArea: true) : new(60) }
            .Run(new(FloodMethod.Adaptive, new(valley, 10, null, inflows), null), Threaded);
        Assert.Equal(isRiver, CellsOf(MissingSteps.ToNetwork(flood, null, Threaded), WaterKind.River).Count > 0);
    }

    [Fact]
    public void AStormGivesThePoolsThatAreDeepEnough() => ForAll(NoisyCraters, ground =>
    {
        StreamNetwork all = Storm(0), deep = Storm(1.5);
        Assert.Equal(
            all.WaterBodies.Where(pool => pool.DepthM >= 1.5).Select(pool => (pool.AreaKm2, pool.VolumeM3)),
            deep.WaterBodies.Select(pool => (pool.AreaKm2, pool.VolumeM3)));
        Assert.InRange(deep.WaterBodies.Length, 1, all.WaterBodies.Length - 1);
        Assert.Equal(all.Cells.Reaches.Select(reach => reach.Cells), deep.Cells.Reaches.Select(reach => reach.Cells));

        StreamNetwork Storm(double least) => MissingSteps.ToNetwork(
            Flood.Run(ground.AsDem(), new(FloodMethod.FillSpill, 200, null) { LeastPoolDepthM = least }, Threaded),
            new(8),
            Threaded);
    }, 10);

    private static StreamNetwork Draw(Surface ground, DepressionFilter filter) =>
        MissingSteps.ToNetwork(Flooded(ground, filter: filter), new(8), Threaded);

    private static IEnumerable<HashSet<int>> DepressionsOf(StreamNetwork network) =>
        network.WaterBodies.Where(body => body.Kind == WaterKind.Depression).Select(CellsOf);

    private static double Millimetres(Surface ground, float[] filled, int cell) =>
        Math.Round(1000.0 * (filled[cell] - ground.Heights[cell]));

    private static double PlainNoise(Surface ground, float[] filled)
    {
        double[] depths =
        [
            .. Connected(ground.Grid, ground.Cells().Where(cell => filled[cell] > ground.Heights[cell]))
                .Where(hollow => hollow.Length <= 4)
                .Select(hollow => hollow.Max(cell => Millimetres(ground, filled, cell)))
                .Order(),
        ];
        return depths.Length < 20 ? 0 : Math.Min(50_000, depths[(9 * depths.Length - 1) / 10]);
    }
}
