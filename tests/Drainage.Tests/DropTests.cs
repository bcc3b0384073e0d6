using Drainage.Tiling.Layout;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Steps;
using Drainage.Tiling.Storage;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>A segment's drop is that of the water, which never runs uphill.</summary>
public class DropTests
{
    [Theory]
    [MemberData(nameof(RoutingTests.Methods), MemberType = typeof(RoutingTests))]
    public void NoSegmentRises(string method) =>
        ForAll(Random(sinks: true), surface => AssertNoneRises(RoutingTests.Route(surface, method, Threaded)), 40);

    [Theory]
    [InlineData(FloodMethod.Adaptive)]
    [InlineData(FloodMethod.Published)]
    public void NoSegmentOfAFloodRises(FloodMethod method) => ForAll(Random(sinks: true), surface =>
    {
        FloodResult flood = Flood.Run(surface.AsDem(), new(method, 50, 200), Threaded);
        AssertNoneRises(flood);
    }, 40);

    [Fact]
    public void AlongD8TheDropIsThatOfTheFilledSurface() => ForAll(Random(sinks: true), surface =>
    {
        float[] filled = DepressionFill.Fill(surface, Threaded).Heights;
        StreamNetwork network = MissingSteps.ToNetwork(surface.AsDem(), new(4), Threaded);
        IEnumerable<double?> expected =
            network.Cells.Reaches.Select(reach => (double?)filled[reach.First] - filled[reach.Last]);
        Assert.Equal(expected, network.Segments.Select(segment => segment.DropM));
    });

    [Fact]
    [Trait("Needs", "Gdal")]
    public void ARunOfFormat1WhoseFragmentsHoldUnfilledHeightsResumesToTheSameDrops()
    {
        Surface pitted = Of(40, 33, (row, column) => 100 - 0.2 * column + 3 * Math.Sin(row / 2.0) * Math.Cos(column));
        using var tiled = new TiledCase(pitted, tileSize: 14);
        int changed = 0;
        Assert.Throws<OperationCanceledException>(() => tiled.Run((run, work) =>
        {
            foreach (Stage stage in run.Stages.TakeWhile(stage => stage.Name != "network"))
                run.Run(stage, run.Pending(stage), work);
            changed = SaveGroundHeights(run, tiled.Dem.Surface);
            (run.Plan with { Format = 1 }).Save(run.Folder.PlanFile);
            throw new OperationCanceledException();
        }));
        tiled.Run();
        Assert.InRange(changed, 10, int.MaxValue);
        tiled.AssertRoutedAs(tiled.Dem);
    }

    private static void AssertNoneRises(Product routed)
    {
        foreach (StreamHeads heads in Enum.GetValues<StreamHeads>())
        {
            StreamNetwork network = MissingSteps.ToNetwork(routed, new(4), Threaded, heads: heads);
            Assert.All(network.Segments, segment => Assert.True(segment is { DropM: >= 0, Slope: >= 0 }));
        }
    }

    /// <summary>Measures drops on the unfilled ground as release 1.0 did, and gives how many this changes.</summary>
    private static int SaveGroundHeights(TiledRun run, Surface ground)
    {
        TileLayout layout = run.Layout;
        var store = new TileStore(run.Folder.Steps, layout);
        int changed = 0;
        foreach (int tile in layout.Tiles)
        {
            long[] keys = store.Read(StreamFragments.CellList, tile);
            Fragment[] saved = store.Read(StreamFragments.Fragments, tile);
            Fragment[] released = Array.ConvertAll(saved, fragment => fragment with
            {
                DropM = (double)HeightAt(keys[fragment.Line.Start]) - HeightAt(keys[fragment.Line.End - 1]),
            });
            store.Write(StreamFragments.Fragments, tile, released);
            changed += released.Except(saved).Count();
        }

        return changed;

        float HeightAt(long key) => ground.Heights[ground.Grid.Cell(layout.Row(key), layout.Column(key))];
    }
}
