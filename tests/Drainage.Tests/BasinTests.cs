using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class BasinTests
{
    private static readonly Gen<(Surface Surface, StreamNetwork Network)> Networks = Gen.Select(Random(), Gen.Enum<FlowMethod>(), Gen.Int[1, 12], (surface, method, threshold) =>
        (surface, MissingSteps.ToNetwork(FlowRouting.Route(surface.AsDem(), method, Threaded), new(threshold), Threaded)));

    [Fact]
    public void WithNoThresholdTheBasinsOfAllMouthsPartitionTheLand() => ForAll(Networks, given =>
    {
        Basin[] basins = Watersheds.AtMouths(MissingSteps.ToNetwork(given.Network, new(1), Threaded), Threaded);
        Raster ids = BasinShapes.ToRaster(basins);
        Assert.Equal(given.Surface.Cells().Count(), basins.Sum(basin => basin.Cells));
        Assert.All(given.Surface.Cells(), cell => Assert.Equal(Plain.Path(given.Network.Flow.Graph, cell)[^1], OutletOf(basins[(int)ids.ValueAt(cell) - 1])));
    });

    [Fact]
    public void AWholeWatershedHoldsTheAccumulationAtItsOutlet() => ForAll(Networks, given =>
    {
        int[] counts = Plain.Counts(given.Surface, given.Network.Flow.Graph);
        Basin[] basins = AtEveryNth(given.Surface, given.Network, split: false);
        Assert.All(basins.Zip(BasinShapes.Outlines(basins, Threaded)), pair =>
        {
            Assert.Equal(counts[OutletOf(pair.First)], pair.First.Cells);
            Assert.Equal(pair.First.Cells, pair.Second.SelectMany(polygon => polygon.Rings).Sum(Area));
        });
    });

    [Fact]
    public void SplitWatershedsAddUpToTheWholeOnes() => ForAll(Networks, given =>
    {
        Basin[] whole = AtEveryNth(given.Surface, given.Network, split: false), split = AtEveryNth(given.Surface, given.Network, split: true);
        Assert.All(whole, basin => Assert.Equal(basin.Cells, split[basin.Id - 1].Cells + whole.Where(above => above.ToId == basin.Id).Sum(above => above.Cells)));
    });

    [Fact]
    public void APfafstetterCodeStartsWithThatOfTheBasinEnclosingIt() => ForAll(Networks, given =>
    {
        Basin[] parts = Subbasins.Find(given.Network, 0, Threaded), nested = AtEveryNth(given.Surface, given.Network, split: false);
        var mouths = Watersheds.AtMouths(given.Network, Threaded).ToDictionary(OutletOf);
        Assert.Distinct(parts.Select(part => part.Pfaf));
        Assert.All(parts, part => Assert.StartsWith(mouths[Plain.Path(given.Network.Flow.Graph, OutletOf(part))[^1]].Pfaf, part.Pfaf));
        Assert.All(parts.Where(part => part.ToId > 0), part => Assert.True(string.CompareOrdinal(part.Pfaf, parts[part.ToId - 1].Pfaf) > 0));
        Assert.All(nested.Where(basin => basin.ToId > 0 && basin.Cells > 1 && nested[basin.ToId - 1].Pfaf is not null), basin => Assert.StartsWith(nested[basin.ToId - 1].Pfaf, basin.Pfaf));
    });

    [Fact]
    public void MergingKeepsAllTheLandAndLeavesNoSmallBasinOnALargeRiver() => ForAll(Networks, given =>
    {
        double least = 20.5 * given.Surface.Grid.Spacing(0).SquareKilometres;
        Basin[] parts = Subbasins.Find(given.Network, 0, Threaded), merged = Subbasins.Find(given.Network, least, Threaded);
        Assert.Equal(parts.Sum(part => part.Cells), merged.Sum(part => part.Cells));
        Assert.All(merged.Where(basin => basin.ToId > 0), basin => Assert.True(basin.AreaKm2 >= least && merged.Single(below => below.Id == basin.ToId).AreaKm2 >= least));
    });

    [Fact]
    public void OrdersFollowTheirDefinitions() => ForAll(Networks, given => Assert.All(given.Network.Segments, segment =>
    {
        StreamSegment[] above = [.. given.Network.Segments.Where(other => other.ToId == segment.Id)];
        int highest = above.Select(other => other.Strahler).DefaultIfEmpty(1).Max();
        Assert.True(segment.ToId < segment.Id && above.Length != 1);
        Assert.Equal(highest + (above.Count(other => other.Strahler == highest) > 1 ? 1 : 0), segment.Strahler);
        Assert.Equal(Math.Max(1, above.Sum(other => other.Shreve)), segment.Shreve);
        Assert.All(above, other => Assert.Equal(segment.Hack + (other == above.MaxBy(stream => stream.Cells) ? 0 : 1), other.Hack));
    }), 40);

    [Fact]
    public void FlowLengthsAreThePlainSums() => ForAll(Networks, given =>
    {
        FlowGraph graph = given.Network.Flow.Graph;
        double[] down = FlowLength.ToOutlet(graph, Threaded), up = FlowLength.FromSources(graph, null, Threaded), longest = new double[up.Length];
        foreach (int source in given.Surface.Cells())
        {
            Assert.Equal(Plain.Path(graph, source).Sum(graph.StepLength), down[source], 1e-6);
            Plain.Path(graph, source).ForEach(cell => longest[cell] = Math.Max(longest[cell], down[source] - down[cell]));
        }

        Assert.Equal(longest, up, (a, b) => Math.Abs(a - b) < 1e-6);
    }, 30);

    [Fact]
    public void TheGradientOfAPlaneIsExactOnEveryWidthUpToItsRim() => Assert.All(Widths, width =>
    {
        Surface plane = Of(37, 5, (row, column) => row == 2 && column == 9 ? double.NaN : 5 * column - 20 * row);
        var gradient = new Gradient(plane, Threaded with { Width = width });
        Assert.All(plane.Cells(), cell => Assert.Equal((0.5f, 2f), (gradient.East[cell], gradient.North[cell])));
    });

    private static int OutletOf(Basin basin) => basin.Map.Outlets[basin.Piece];

    private static long Area(Corner[] ring) => ring.Select((corner, index) => (long)(corner.Column - ring[(index + ring.Length - 1) % ring.Length].Column) * corner.Row).Sum();

    private static Basin[] AtEveryNth(Surface surface, StreamNetwork network, bool split) => Watersheds.AtGauges(
        network, [.. surface.Cells().Where((_, index) => index % 7 == 0).Select((cell, index) => new Gauge(index + 1, "", surface.Grid.Centre(cell)))], new(Metres: 0), split, "", Threaded);
}
