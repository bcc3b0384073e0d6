using NetTopologySuite.Geometries;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>The heights that an export gives to lines and water.</summary>
public class LineHeightTests
{
    private static readonly Gen<StreamNetwork> Networks =
        Gen.Select(Gen.OneOf(Waters.LakeCountry, Random(most: 45)), Gen.Int[3, 30], Waters.NetworkOf);

    /// <summary>Each node drains to a later one, or to none.</summary>
    private static readonly Gen<(int[] Below, double[] Heights)> Forests = Gen.Select(Gen.Int[1, 9], Gen.Int, Forest);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void HeightsNeverRiseAndAgreeWhereLinesMeet(bool smooth) => ForAll(Networks, network =>
    {
        StreamNetwork raised = new LineHeights(null).AddTo(network, Threaded);
        var heights = new Dictionary<MapPoint, double>();
        foreach (MapLine line in (smooth ? Smoothing.Of(raised, Threaded) : raised).Graph.AllLines())
        {
            Assert.Equal(line.Z!.OrderDescending(), line.Z);
            foreach (var (point, z) in line.Points.Zip(line.Z!))
                Assert.Equal(heights.GetValueOrDefault(point, z), heights[point] = z);
        }
    }, count: 60);

    [Fact]
    public void LinesInALakeAndItsShoreHaveItsLevel() => ForAll(Waters.LakeCountry, ground =>
    {
        StreamNetwork network = new LineHeights(null).AddTo(Waters.NetworkOf(ground, 20), Threaded);
        WaterBody[] lakes = [.. network.WaterBodies.Where(body => body.Kind == WaterKind.Lake)];
        Coordinate[] vertices = [.. network.Segments.SelectMany(segment => segment.ToGeometry().Coordinates)];
        foreach (WaterBody lake in lakes)
        {
            Geometry shape = lake.ToGeometry();
            Assert.All(shape.Coordinates, corner => Assert.Equal(lake.LevelM, corner.Z));

            // A lake in a hollow may spill into a higher one. Both levels cannot hold then.
            bool areAlike = lakes.All(other => other.LevelM == lake.LevelM);
            foreach (Coordinate vertex in vertices.Where(vertex => areAlike && shape.Contains(new Point(vertex))))
                Assert.Equal(lake.LevelM, vertex.Z, 0.001);
        }
    }, count: 30);

    [Fact]
    public void TheFitIsTheBestOfAllThatNeverRise() => ForAll(Forests, forest =>
    {
        var (below, heights) = forest;
        List<int> order = [.. Enumerable.Range(0, below.Length)];
        double[] fitted = IsotonicTree.Fit(below, order, heights, new bool[below.Length], Threaded);
        Assert.Equal(PlainFit(below, heights), fitted, (one, other) => Math.Abs(one - other) < 1e-9);
    }, count: 300);

    [Fact]
    public void ADamIsSharedOutAboveAndBelow()
    {
        MapLine line = new([.. Enumerable.Range(0, 6).Select(x => new MapPoint(x, 0))]);
        MapLine[] fitted = new RiverHeights([line], Threaded).Fit([20, 10, 10, 16, 9, double.NaN], [], Threaded);
        Assert.Equal([20, 12, 12, 12, 9, 9], fitted[0].Z!);
    }

    [Theory]
    [InlineData(8, new double[] { 20, 10, 10, 8, 5 })]
    [InlineData(12, new double[] { 20, 11, 11, 11, 5 })]
    public void ALakeKeepsItsLevelUnlessItSpillsIntoAHigherOne(double second, double[] expected)
    {
        MapLine line = new([.. Enumerable.Range(0, 5).Select(x => new MapPoint(x, 0))]);
        LakeSurface[] lakes = [new(Around(1), 10), new(Around(3), second)];
        Assert.Equal(expected, new RiverHeights([line], Threaded).Fit([20, 3, 14, 3, 5], lakes, Threaded)[0].Z!);

        static MapPolygon Around(double x) =>
            new([new([new(x - 0.5, -1), new(x + 0.5, -1), new(x, 1), new(x - 0.5, -1)])]);
    }

    [Fact]
    public void TheBanksOfARiverFallWithItsLine()
    {
        MapLine line = new([new(1, 1), new(9, 1)]) { Z = [7, 5] };
        MapPolygon river = new([new([new(0, 0), new(10, 0), new(10, 2), new(0, 2), new(0, 0)])]);
        Assert.Equal([7, 5, 5, 7, 7], ShoreHeights.Falling([river], [line], Threaded)[0]!.Rings[0].Z!);
    }

    private static (int[] Below, double[] Heights) Forest(int count, int seed)
    {
        var random = new Random(seed);
        int[] below = [.. Enumerable.Range(1, count).Select(next => random.Next(next, Math.Min(next + 3, count + 1)))];
        return ([.. below.Select(next => next < count ? next : -1)], [.. below.Select(_ => (double)random.Next(10))]);
    }

    /// <summary>Tries every way to cut the forest into blocks that each take their mean.</summary>
    private static double[] PlainFit(int[] below, double[] heights) =>
        Enumerable.Range(0, 1 << below.Length)
            .Select(cuts => BlockMeans(below, heights, cuts))
            .Where(means => below.Index().All(node => node.Item < 0 || means[node.Index] >= means[node.Item]))
            .MinBy(means => means.Zip(heights, (mean, height) => (mean - height) * (mean - height)).Sum())!;

    private static double[] BlockMeans(int[] below, double[] heights, int cuts)
    {
        int[] blocks = [.. Enumerable.Range(0, below.Length).Select(BlockOf)];
        return [.. blocks.Select(block => heights.Where((_, node) => blocks[node] == block).Average())];

        int BlockOf(int node) => below[node] < 0 || (cuts >> node & 1) == 1 ? node : BlockOf(below[node]);
    }
}
