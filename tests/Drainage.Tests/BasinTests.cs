using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class BasinTests
{
    private static readonly Gen<Case> Networks =
        Gen.Select(Random(), Gen.Enum<FlowMethod>(), Gen.Int[1, 12], Case.Of);

    [Fact]
    public void WithNoThresholdTheBasinsOfAllMouthsPartitionTheLand() => ForAll(Networks, given =>
    {
        Basin[] basins = Watersheds.AtMouths(MissingSteps.ToNetwork(given.Network, new(1), Threaded), Threaded);
        Raster ids = BasinShapes.ToRaster(basins);
        Assert.Equal(given.Surface.Cells().Count(), basins.Sum(basin => basin.Cells));
        Assert.All(given.Surface.Cells(), cell =>
        {
            Basin basin = basins[(int)ids.ValueAt(cell) - 1];
            Assert.Equal(given.MouthBelow(cell), OutletOf(basin));
        });
    });

    [Fact]
    public void AWholeWatershedHoldsTheAccumulationAtItsOutlet() => ForAll(Networks, given =>
    {
        int[] counts = Plain.Counts(given.Surface, given.Graph);
        Basin[] basins = AtEverySeventhCell(given, split: false);
        foreach (var (basin, outline) in basins.Zip(BasinShapes.Outlines(basins, Threaded)))
        {
            Assert.Equal(counts[OutletOf(basin)], basin.Cells);
            Assert.Equal(basin.Cells, outline.SelectMany(polygon => polygon.Rings).Sum(Area));
        }
    });

    [Fact]
    public void SplitWatershedsAddUpToTheWholeOnes() => ForAll(Networks, given =>
    {
        Basin[] whole = AtEverySeventhCell(given, split: false);
        Basin[] split = AtEverySeventhCell(given, split: true);
        Assert.All(whole, basin =>
        {
            long cellsAbove = whole.Where(above => above.ToId == basin.Id).Sum(above => above.Cells);
            Assert.Equal(basin.Cells, split[basin.Id - 1].Cells + cellsAbove);
        });
    });

    [Fact]
    public void APfafstetterCodeStartsWithThatOfTheBasinEnclosingIt() => ForAll(Networks, given =>
    {
        Basin[] parts = Subbasins.Find(given.Network, 0, Threaded);
        var mouths = Watersheds.AtMouths(given.Network, Threaded).ToDictionary(OutletOf);
        Assert.Distinct(parts.Select(part => part.Pfaf));
        Assert.All(parts, part => Assert.StartsWith(mouths[given.MouthBelow(OutletOf(part))].Pfaf, part.Pfaf));
        Assert.All(parts.Where(part => part.ToId > 0), part =>
        {
            Basin below = parts[part.ToId - 1];
            Assert.True(string.CompareOrdinal(part.Pfaf, below.Pfaf) > 0);
        });

        Basin[] nested = AtEverySeventhCell(given, split: false);
        Assert.All(nested.Where(basin => basin.ToId > 0 && basin.Cells > 1), basin =>
        {
            Basin enclosing = nested[basin.ToId - 1];
            if (enclosing.Pfaf is not null)
                Assert.StartsWith(enclosing.Pfaf, basin.Pfaf);
        });
    });

    [Fact]
    public void MergingKeepsAllTheLandAndLeavesNoSmallBasinOnALargeRiver() => ForAll(Networks, given =>
    {
        double least = 20.5 * given.Surface.Grid.Spacing(0).SquareKilometres;
        Basin[] parts = Subbasins.Find(given.Network, 0, Threaded);
        Basin[] merged = Subbasins.Find(given.Network, least, Threaded);
        Assert.Equal(parts.Sum(part => part.Cells), merged.Sum(part => part.Cells));
        Assert.All(merged.Where(basin => basin.ToId > 0), basin =>
        {
            Basin below = merged.Single(other => other.Id == basin.ToId);
            Assert.True(basin.AreaKm2 >= least);
            Assert.True(below.AreaKm2 >= least);
        });
    });

    [Fact]
    public void OrdersFollowTheirDefinitions() => ForAll(Networks, given =>
    {
        foreach (StreamSegment segment in given.Network.Segments)
        {
            StreamSegment[] above = [.. given.Network.Segments.Where(other => other.ToId == segment.Id)];
            Assert.True(segment.ToId < segment.Id);
            Assert.NotEqual(1, above.Length);

            int highest = above.Select(other => other.Strahler).DefaultIfEmpty(1).Max();
            bool equalsMeet = above.Count(other => other.Strahler == highest) > 1;
            Assert.Equal(equalsMeet ? highest + 1 : highest, segment.Strahler);
            Assert.Equal(Math.Max(1, above.Sum(other => other.Shreve)), segment.Shreve);

            StreamSegment? main = above.MaxBy(stream => stream.Cells);
            Assert.All(above, other => Assert.Equal(other == main ? segment.Hack : segment.Hack + 1, other.Hack));
        }
    }, 40);

    [Fact]
    public void FlowLengthsAreThePlainSums() => ForAll(Networks, given =>
    {
        FlowGraph graph = given.Graph;
        double[] down = FlowLength.ToOutlet(graph, Threaded);
        double[] up = FlowLength.FromSources(graph, null, Threaded);
        double[] longest = new double[up.Length];
        foreach (int source in given.Surface.Cells())
        {
            List<int> path = Plain.Path(graph, source);
            Assert.Equal(path.Sum(graph.StepLength), down[source], 1e-6);
            foreach (int cell in path)
                longest[cell] = Math.Max(longest[cell], down[source] - down[cell]);
        }

        Assert.Equal(longest, up, (a, b) => Math.Abs(a - b) < 1e-6);
    }, 30);

    [Fact]
    public void TheGradientOfAPlaneIsExactOnEveryWidthUpToItsRim() => Assert.All(Widths, width =>
    {
        Surface plane = Of(37, 5, (row, column) => row == 2 && column == 9 ? double.NaN : 5 * column - 20 * row);
        var gradient = new Gradient(plane, Threaded with { Width = width });
        Assert.All(plane.Cells(), cell => Assert.Equal(0.5f, gradient.East[cell]));
        Assert.All(plane.Cells(), cell => Assert.Equal(2f, gradient.North[cell]));
    });

    private static int OutletOf(Basin basin) => basin.Map.Outlets[basin.Piece];

    private static long Area(CellIndex[] ring)
    {
        IEnumerable<CellIndex> before = ring.Prepend(ring[^1]);
        return before.Zip(ring, (from, to) => (long)(to.Column - from.Column) * to.Row).Sum();
    }

    private static Basin[] AtEverySeventhCell(Case given, bool split)
    {
        IEnumerable<UserPoint> gauges = given.Surface.Cells()
            .Where((_, index) => index % 7 == 0)
            .Select((cell, index) => new UserPoint(index + 1, "", given.Surface.Grid.Centre(cell)));
        return Watersheds.AtGauges(given.Network, [.. gauges], new(Metres: 0), split, "", Threaded);
    }

    private sealed record Case(Surface Surface, StreamNetwork Network)
    {
        public FlowGraph Graph => Network.Cells.Flow.Graph;

        public static Case Of(Surface surface, FlowMethod method, int threshold)
        {
            FlowDirection flow = FlowRouting.Route(surface.AsDem(), method, Threaded);
            return new(surface, MissingSteps.ToNetwork(flow, new(threshold), Threaded));
        }

        public int MouthBelow(int cell) => Plain.Path(Graph, cell)[^1];
    }
}
