using NetTopologySuite.Geometries;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Smoothing keeps what lines and outlines mean. NetTopologySuite is the judge of the geometry.</summary>
public class SmoothingTests
{
    private static readonly Geometries Shapes = new(null);

    /// <summary>Low thresholds lay lines side by side, where they most easily come to cross.</summary>
    private static readonly Gen<StreamNetwork> Networks = Gen.Select(
        Gen.OneOf(Waters.LakeCountry, Random(most: 45)),
        Gen.Int[1, 6].Select(root => root * root + 1),
        Waters.NetworkOf);

    [Fact]
    public void JunctionsStayJoinedAndEndsStayPut() => ForAll(Networks, network =>
    {
        RiverGraph raw = network.Graph, smooth = Smoothing.Of(network, Threaded).Graph;
        Assert.Equal(raw.Records, smooth.Records);
        foreach (var (before, after) in raw.Links.Zip(smooth.Links))
        {
            int below = after.Record.ToId - 1;
            Assert.Equal(below < 0 ? before.Line.End : smooth.LineOf(below).Start, after.Line.End);
            Assert.True(after.Record.Shreve > 1 || before.Line.Start == after.Line.Start);
        }

        foreach (RiverBranch branch in smooth.Branches)
        {
            Assert.Contains(branch.Line.Start, smooth.LineOf(branch.FromId - 1).Points);
            Assert.True(branch.ToId == 0 || smooth.LineOf(branch.ToId - 1).Points.Contains(branch.Line.End));
        }
    }, count: 60);

    [Fact]
    public void NoLinesComeToMeet() => ForAll(Networks, network =>
        Assert.Subset(Meetings(network.Graph), Meetings(Smoothing.Of(network, Threaded).Graph)), count: 40);

    [Fact]
    public void LinesOutsideLakesStayWithinACell() => ForAll(Networks, network =>
    {
        var plane = CellPlane.Of(network.Grid.Placement);
        foreach (var (before, after) in network.Graph.Links.Zip(Smoothing.Of(network, Threaded).Graph.Links))
        {
            LineString raw = Shapes.Line(new(Array.ConvertAll(before.Line.Points, plane.FromMap)));
            foreach (MapPoint point in before.Record.WaterId == 0 ? after.Line.Points.Select(plane.FromMap) : [])
                Assert.InRange(raw.Distance(new Point(point.X, point.Y)), 0, 1);
        }
    }, count: 40);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WaterStaysValidAndApart(bool isFromFile) => ForAll(Networks, network =>
    {
        if (isFromFile)
            network = new(network.Graph, network.Water, network.CoordinateSystem, network.Lineage);
        Geometry[] raw = [.. network.WaterBodies.Select(body => body.ToGeometry())];
        Geometry[] smooth = [.. Smoothing.Of(network, Threaded).WaterBodies.Select(body => body.ToGeometry())];
        AssertSameCoverage(raw, smooth);
    }, count: 40);

    [Fact]
    public void BasinsStillShareTheirBorders() => ForAll(Random(most: 30), ground =>
    {
        Basin[] basins = Subbasins.Find(MissingSteps.ToNetwork(ground.AsDem(), new(6), Threaded), 0, Threaded);
        AssertSameCoverage(OutlinesOf(smooth: false), OutlinesOf(smooth: true));

        Geometry[] OutlinesOf(bool smooth) =>
            [.. BasinShapes.OnMap(basins, smooth, Threaded).Select(Shapes.MultiPolygon)];
    }, count: 40);

    [Fact]
    public void AStaircaseBecomesStraight()
    {
        MapLine stairs = new([.. Enumerable.Range(0, 21).Select(step => new MapPoint(step, step / 2))]);
        MapPoint[] points = RiverSmoothing.Smooth([stairs], CellPlane.Map, Threaded)[0].Points;
        Assert.All(points[2..^2], point => Assert.Equal(point.X / 2 - 0.25, point.Y, 1e-9));
    }

    [Fact]
    public void ADogLegAcrossALakeIsStraightened()
    {
        Surface lake = Of(101, 81, (row, column) =>
        {
            bool isInflow = row == 10 && column < 10, isOutflow = row == 70 && column > 90;
            double beyondShore = Math.Max(Math.Max(Math.Abs(row - 40) - 35, Math.Abs(column - 50) - 40), 0);
            return 100 + beyondShore * (isOutflow ? -1 : isInflow ? 0.5 : 5);
        });
        StreamNetwork network = Waters.NetworkOf(lake, 30);
        Assert.InRange(SharpestTurn(network), 44, 91);
        Assert.InRange(SharpestTurn(Smoothing.Of(network, Threaded)), 0, 10);

        // Only the open water counts, away from the turns at the shore.
        static double SharpestTurn(StreamNetwork network) => network.Graph.Links
            .SelectMany(link => link.Line.Points.Zip(link.Line.Points.Skip(1), link.Line.Points.Skip(2)))
            .Where(turn => Math.Abs(turn.Second.X - 505) < 300 && Math.Abs(turn.Second.Y + 405) < 250)
            .Max(turn => Degrees(turn.Second - turn.First, turn.Third - turn.Second));

        static double Degrees(MapPoint one, MapPoint other) => double.RadiansToDegrees(
            Math.Abs(Math.Atan2(one.X * other.Y - one.Y * other.X, one.X * other.X + one.Y * other.Y)));
    }

    [Fact]
    public void AFileIsSmoothedAsItsNetworkIsInMemory() => ForAll(Waters.LakeCountry, ground =>
    {
        StreamNetwork drawn = Waters.NetworkOf(ground, 20);
        var read = new StreamNetwork(drawn.Graph, drawn.Water, crs: null, drawn.Lineage);
        MapPoint[] expected = PointsOf(drawn), actual = PointsOf(read);
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.InRange((pair.First - pair.Second).Length(), 0, 1e-6));

        static MapPoint[] PointsOf(StreamNetwork network) =>
            [.. Smoothing.Of(network, Threaded).Graph.AllLines().SelectMany(line => line.Points)];
    }, count: 20);

    /// <summary>The pairs of lines that meet elsewhere than at an end. A line may pair with itself.</summary>
    private static HashSet<(int, int)> Meetings(RiverGraph graph)
    {
        LineString[] lines = Array.ConvertAll(graph.AllLines(), Shapes.Line);
        return
        [
            .. from one in Enumerable.Range(0, lines.Length)
               from other in Enumerable.Range(0, one + 1)
               where one == other
                   ? !lines[one].IsSimple
                   : lines[one].Intersects(lines[other]) && !lines[one].Touches(lines[other])
               select (one, other),
        ];
    }

    /// <summary>Each shape is valid and keeps its holes, and each pair touches as it did.</summary>
    private static void AssertSameCoverage(Geometry[] raw, Geometry[] smooth)
    {
        for (int one = 0; one < raw.Length; one++)
        {
            Assert.True(smooth[one].IsValid);
            Assert.Equal(raw[one].Boundary.NumGeometries, smooth[one].Boundary.NumGeometries);
            for (int other = 0; other < one; other++)
                Assert.Equal(Contact(raw[one], raw[other]), Contact(smooth[one], smooth[other]));
        }

        static (Dimension Insides, Dimension Borders) Contact(Geometry one, Geometry other)
        {
            IntersectionMatrix matrix = one.Relate(other);
            return (matrix[Location.Interior, Location.Interior], matrix[Location.Boundary, Location.Boundary]);
        }
    }
}
