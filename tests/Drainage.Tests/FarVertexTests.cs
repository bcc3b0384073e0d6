using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class FarVertexTests
{
    private static readonly MapBox Box = new(new(-10, -10), new(10, 10));

    private static readonly Gen<MapPoint[]> Figures = Gen.Select(
        Gen.Double[0, 1], Gen.Double[0, 1], (x, y) => new MapPoint(61 * x - 30.3, 61 * y - 30.7)).Array[3, 9];

    [Fact]
    public void AClippedRingEnclosesTheSamePartOfTheBox() => ForAll(Figures, points =>
    {
        MapPoint[] ring = [.. points, points[0]], clipped = Box.ClipRing(ring);
        Assert.All(clipped, point => Assert.InRange(Math.Max(Math.Abs(point.X), Math.Abs(point.Y)), 0, 10 + 1e-9));
        for (int probe = 0; probe < 100; probe++)
        {
            MapPoint at = new(probe / 10 * 2 - 9.0123, probe % 10 * 2 - 9.0456);
            Assert.Equal(Encloses(ring, at), Encloses(clipped, at));
        }
    }, 200);

    [Fact]
    public void AClippedLineKeepsItsLengthWithinTheBox() => ForAll(Figures, line =>
    {
        const int Samples = 2000;
        double within = line.Zip(line.Skip(1), (from, to) => (to - from).Length() / Samples
            * Enumerable.Range(0, Samples).Select(place => from + (place + 0.5) / Samples * (to - from))
                .Count(point => Box.Meets(new(point, point)))).Sum();
        double kept = Box.ClipLine(line).Sum(part => part.Zip(part.Skip(1), (from, to) => (to - from).Length()).Sum());
        Assert.Equal(within, kept, 0.4);
    }, 50);

    [Fact]
    public void TheFarthestVertexLosesNoDigitsOfTheNearOne() => Assert.Equal(
        [new(10, 6), new(2, 2)], Box.ClipLine([new(double.MaxValue, double.MaxValue / 2), new(2, 2)]).Single(),
        (MapPoint one, MapPoint other) => (one - other).Length() < 1e-9);

    [Fact]
    public void OnlyTheStrayVertexIsLeftOut() => ForAll(Gen.Select(Figures, Gen.Int[0, 99], Gen.Bool), given =>
    {
        var (shape, pick, isRing) = given;
        MapPoint[] sound = Array.ConvertAll(shape, point => point + new MapPoint(500_000, 5_000_000));
        MapPoint[] strays =
            [default, new(5e5, 5e9), new(5e4, 5e6), new(double.NaN, 0), new(0, double.NegativeInfinity)];
        int place = pick % (sound.Length + 1);
        MapPoint[] faulty = [.. sound[..place], strays[pick % strays.Length], .. sound[place..]];
        var search = new StrayVertices(crs: null, new(0.0));

        Assert.Null(search.SoundIn(Closed(sound), isRing));
        Assert.Equal(Closed(sound), search.SoundIn(Closed(faulty), isRing)!.Select(kept => Closed(faulty)[kept]));

        MapPoint[] Closed(MapPoint[] points) => isRing ? [.. points, points[0]] : points;
    }, 200);

    [Fact]
    public void LongSidesAndStepsAcrossTheAntimeridianAreSound()
    {
        var search = new StrayVertices(new("degrees", "", Projection.Geographic, Math.PI / 180), new(360.0));
        Assert.Null(search.SoundIn([new(179.99, 0), new(-179.99, 0), new(179.99, 0.01)], isRing: false));
        Assert.Null(search.SoundIn([new(1, 0), new(9, 0), new(9, 0.01), new(1, 0.01), new(1, 0)], isRing: true));
        Assert.Null(search.SoundIn([new(-180, -90), new(180, -90), new(180, 90), new(-180, 90)], isRing: true));
    }

    private static bool Encloses(MapPoint[] ring, MapPoint at) => ring.Zip(ring.Skip(1))
        .Where(side => (side.First.Y > at.Y) != (side.Second.Y > at.Y))
        .Count(side => at.X < double.Lerp(
            side.First.X, side.Second.X, (at.Y - side.First.Y) / (side.Second.Y - side.First.Y))) % 2 == 1;
}
