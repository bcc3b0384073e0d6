using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>The river graph, and how bare lines are made into one.</summary>
public class RiverGraphTests
{
    private static readonly Gen<(Surface Ground, int Seed)> Grounds = Gen.Select(
        Gen.Int[20, 50], Gen.Int[20, 50], Gen.Int, (width, height, seed) => (Rough(width, height, seed), seed));

    /// <summary>Lines between random nodes, which divide, loop and end anywhere.</summary>
    private static readonly Gen<MapLine[]> Tangles = Gen.Select(Gen.Int[0, 25], Gen.Int[0, 25]).Array[1, 40].Select(
        pairs => pairs.Select((pair, line) => new MapLine([Node(pair.Item1), Bend(line), Node(pair.Item2)])).ToArray());

    [Fact]
    public void OrdersAreThoseOfTheirDefinitions() => ForAll(Grounds, given =>
    {
        SegmentRecord[] segments = Drawn(given.Ground).Records;
        ILookup<int, SegmentRecord> above = segments.ToLookup(segment => segment.ToId);
        foreach (SegmentRecord segment in segments)
        {
            int[] orders = [.. above[segment.Id].Select(donor => donor.Strahler).OrderDescending()];
            int strahler = orders is [] ? 1 : orders[0] + (orders is [var one, var two, ..] && one == two ? 1 : 0);
            Assert.Equal(strahler, segment.Strahler);
            Assert.Equal(Math.Max(1, above[segment.Id].Sum(donor => donor.Shreve)), segment.Shreve);
            SegmentRecord? main = above[segment.Id].MaxBy(donor => donor.Cells);
            Assert.All(above[segment.Id], donor => Assert.Equal(segment.Hack + (donor == main ? 0 : 1), donor.Hack));
        }
    });

    [Fact]
    public void CodesDoNotDependOnHowLinksAreNumbered() => ForAll(Grounds, given =>
    {
        RiverGraph rivers = Drawn(given.Ground);
        RiverTopology own = rivers.Topology;
        int[] oldOf = [.. Enumerable.Range(0, own.Count)];
        new Random(given.Seed).Shuffle(oldOf);
        var shuffled = new RiverTopology(
            [.. oldOf.Select(old => Array.IndexOf(oldOf, own.MainBelow(old)))],
            link => own.MouthOf(oldOf[link]),
            (one, other) => oldOf[one] - oldOf[other]);

        // All areas are equal, so that every choice is a tie.
        string[] expected = new Pfafstetter(own, _ => 1, link => own.MouthOf(link), Threaded).Codes;
        string[] codes = new Pfafstetter(shuffled, _ => 1, link => shuffled.MouthOf(link), Threaded).Codes;
        Assert.Equal(oldOf.Select(old => expected[old]), codes);
    });

    [Fact]
    public void LinesWhoseEndsStrayAreJoinedAgain() => ForAll(Grounds, given =>
    {
        RiverGraph drawn = Drawn(given.Ground);
        var random = new Random(given.Seed);
        CoordinateSystem? crs = given.Ground.Grid.Crs;
        double unit = crs is null ? 1 : 1 / 111_000.0;
        RiverGraph joined = Joined([.. drawn.Links.Select(link => Shifted(link.Line))], crs);

        Assert.Equal(drawn.Records.Select(Figures), joined.Records.Select(Figures));
        foreach (var (before, after) in drawn.Links.Zip(joined.Links))
        {
            Assert.Equal(before.Record.LengthM, after.Record.LengthM, 1.5 + 1e-4 * before.Record.LengthM);
            Assert.True(after.Record.ToId == 0 || after.Line.End == joined.LineOf(after.Record.ToId - 1).Start);
        }

        MapLine Shifted(MapLine line)
        {
            double east = unit * 0.5 * random.NextDouble(), north = unit * 0.5 * random.NextDouble();
            return new([.. line.Points.Select(point => new MapPoint(point.X + east, point.Y + north))]);
        }
    });

    [Fact]
    public void AWholeRiverIsCutWhereItsTributariesEnd() => ForAll(Grounds, given =>
    {
        // Each river runs in one line from its source to the river that it joins, as OpenStreetMap has them.
        RiverGraph drawn = Drawn(given.Ground);
        IEnumerable<int> heads = Enumerable.Range(0, drawn.Count).Where(link => drawn.Topology.MainAbove(link).IsEmpty);
        RiverGraph joined = Joined([.. heads.Select(WholeRiver)], given.Ground.Grid.Crs);
        Assert.Equal(Described(drawn), Described(joined));

        MapLine WholeRiver(int link)
        {
            List<MapPoint> points = [.. drawn.LineOf(link).Points];
            while (drawn.Topology.MainBelow(link) is >= 0 and var below && drawn.Topology.MainAbove(below)[0] == link)
                points.AddRange(drawn.LineOf(link = below).Points.Skip(1));
            return new([.. points]);
        }
    });

    [Fact]
    public void LinesAreTurnedDownTheirDem() => ForAll(Grounds, given =>
    {
        // A slope leaves no level ground, on which a DEM could not tell a mouth from a source.
        Surface ground = Of(40, 30, (row, column) => 3 * column + 2 * Math.Sin(given.Seed + row * 0.9 + column * 0.37));
        RiverGraph drawn = Drawn(ground);
        var random = new Random(given.Seed);
        MapLine[] mixed = [.. drawn.Links.Select(link => random.Next(2) == 0 ? link.Line : link.Line.Reversed())];
        var rivers = new MappedRivers("", null, 1) { Orienting = new(ground.AsDem(), points => points) };
        Assert.NotEmpty(mixed);
        Assert.Equal(Described(drawn), Described(rivers.Join(mixed, [], Threaded)));
    }, 30);

    [Fact]
    public void AnyTangleGivesAForestWhoseSharesSumToOne() => ForAll(Tangles, lines =>
    {
        RiverGraph graph = Joined(lines, crs: null, tolerance: 0);
        Assert.Equal(lines.Length, graph.Count);
        for (int link = 0; link < graph.Count; link++)
        {
            RiverEdge[] edges = [.. graph.Topology.Below(link)];
            IEnumerable<int> onward = Enumerable.Range(0, lines.Length).Where(to => lines[to].Start == lines[link].End);
            Assert.Equal(onward, edges.Select(edge => edge.To).Order());
            Assert.Equal(edges.Length > 0 ? 1 : 0, edges.Sum(edge => edge.Share), 1e-12);
            Assert.All(edges, edge => Assert.True(graph.Records[edge.To].Strahler >= graph.Records[link].Strahler));
        }

        Assert.False(RiverTopology.HasLoop([.. graph.Records.Select(record => record.ToId - 1)]));
    }, 300);

    [Fact]
    public void AnIslandRaisesNoOrderAndADitchCapturesNoRiver()
    {
        RiverGraph graph = Joined(
            [
                Line(0, 10, 100, 0), Line(0, -10, 100, 0), Line(100, 0, 200, 0),
                Line(200, 0, 250, 60, 300, 0), Line(200, 0, 250, -10, 300, 0),
                Line(300, 0, 400, 0), Line(400, 0, 410, 20), Line(400, 0, 900, 0),
            ],
            crs: null);
        Assert.Equal([3, 3, 5, 6, 6, 8, 0, 0], graph.Records.Select(record => record.ToId));
        Assert.Equal([1, 1, 2, 2, 2, 2, 2, 2], graph.Records.Select(record => record.Strahler));
        Assert.Equal([1, 1, 2, 2, 2, 2, 2, 2], graph.Records.Select(record => record.Shreve));
    }

    [Fact]
    public void LinesShorterThanTheToleranceStayAsTheyAre()
    {
        MapLine[] chain =
        [
            Line(0, 0, 0.4, 0), Line(0.4, 0, 0.8, 0), Line(0.8, 0, 50, 0), Line(50, 0, 50.3, 0), Line(50.3, 0, 99, 0),
        ];
        RiverGraph graph = Joined(chain, crs: null);
        Assert.Equal(chain, graph.Links.Select(link => link.Line));
        Assert.Equal([2, 3, 4, 5, 0], graph.Records.Select(record => record.ToId));
    }

    [Fact]
    public void TheIndexFindsWhatAPlainSearchDoes() => ForAll(Tangles, lines =>
    {
        var index = new LineIndex(lines, new(null, default), Threaded);
        var point = new NetTopologySuite.Geometries.Point(130, 170);
        double[] plain = [.. lines.Select(line => new Geometries(null).Line(line).Distance(point))];
        ILookup<int, LinePlace> found = index.Near(new(point.X, point.Y), 60).ToLookup(place => place.Line);
        Assert.Equal(plain.Count(metres => metres <= 60), found.Count);
        Assert.All(found, near => Assert.Equal(plain[near.Key], near.Min(place => place.Metres), 1e-9));
    });

    private static MapPoint Node(int number) => new(100 * (number % 5) + Math.Sqrt(number), 100 * (number / 5));

    private static MapPoint Bend(int line) => new(-500 - 37.3 * line, 900 + 11.7 * line * line);

    private static MapLine Line(params double[] numbers) =>
        new([.. numbers.Chunk(2).Select(pair => new MapPoint(pair[0], pair[1]))]);

    private static RiverGraph Drawn(Surface ground) => MissingSteps.ToNetwork(ground.AsDem(), new(5), Threaded).Graph;

    private static RiverGraph Joined(MapLine[] lines, CoordinateSystem? crs, double tolerance = 1) =>
        new MappedRivers("", crs, tolerance).Join(lines, [], Threaded);

    private static (int, int, int) Figures(SegmentRecord record) => (record.ToId, record.Strahler, record.Shreve);

    /// <summary>Each line with its orders, in a form that does not depend on ids.</summary>
    private static string[] Described(RiverGraph graph) =>
    [
        .. graph.Links
            .Select(link => $"{string.Join(' ', link.Line.Points)} {link.Record.Strahler} {link.Record.Shreve}")
            .Order(StringComparer.Ordinal),
    ];
}
