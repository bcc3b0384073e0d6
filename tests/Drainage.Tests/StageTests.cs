using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Each stage of a tiled run declares the layers that it reads and writes, and uses no others.</summary>
[Trait("Needs", "Gdal")]
public class StageTests
{
    /// <summary>A stream rises in a lake that spans tiles, and a wide void takes several rounds to repair.</summary>
    private static readonly Surface Valley = Of(44, 30, (row, column) => (row, column) switch
    {
        ( > 1 and < 22, > 1 and < 22) => double.NaN,
        ( > 22 and < 28, > 3 and < 36) => 20,
        _ => 130 - 2 * column + 4 * Math.Abs(row - 25),
    });

    /// <summary>Carving and flooding exclude each other, and every other option goes with any.</summary>
    public static MatrixTheoryData<string, bool, bool, bool> Options =>
        new(["fill", "carve", "flood"], [false, true], [false, true], [false, true]);

    [Theory]
    [MemberData(nameof(Options))]
    public void EveryLayerIsWrittenBeforeItIsRead(string method, bool repair, bool places, bool keepSea)
    {
        using TiledCase tiled = CaseOf(method, repair, places, keepSea);
        HashSet<WorkLayer> written = places ? [UserPlaces.SinkCells, UserPlaces.GaugeText] : [UserPlaces.SinkCells];
        var names = new List<string>();
        tiled.Run((run, work) =>
        {
            foreach (Stage stage in run.Stages)
            {
                Assert.All(stage.Reads, layer => Assert.True(written.Contains(layer), $"{stage.Name}: {layer.Name}"));
                run.Run(stage, stage.Steps, work);
                written.UnionWith(stage.Writes);
                names.Add(stage.Name);
            }
        });

        Assert.Contains("flats-2", names);
        Assert.Equal(repair, names.Contains("repair-2"));
        Assert.Distinct(names);
        Assert.Distinct(written.Select(layer => layer.Name));
    }

    /// <summary>This also shows that no stage declares a layer that it has no use for.</summary>
    [Theory]
    [InlineData("fill", false)]
    [InlineData("carve", true)]
    [InlineData("flood", true)]
    public void AStageFailsWithoutAnyOneOfItsLayers(string method, bool repair)
    {
        using TiledCase tiled = CaseOf(method, repair, places: true, keepSea: false);
        var unused = new List<string>();
        tiled.Run((run, work) =>
        {
            foreach (Stage stage in run.Stages)
            {
                // A later round does only what is left, so it may need less than it declares.
                bool isLaterRound = stage.IsRound && !stage.Name.EndsWith("-1", StringComparison.Ordinal);
                foreach (WorkLayer layer in isLaterRound ? [] : stage.Reads)
                    Attempt(stage with { Reads = [.. stage.Reads.Except([layer])] }, $"reads the layer '{layer.Name}'");
                foreach (WorkLayer layer in isLaterRound ? [] : stage.Writes)
                {
                    Attempt(
                        stage with { Writes = [.. stage.Writes.Except([layer])] }, $"writes the layer '{layer.Name}'");
                }

                run.Run(stage, stage.Steps, work);
            }

            void Attempt(Stage stage, string use)
            {
                Exception? error = Record.Exception(() => run.Run(stage, stage.Steps, work with { Threads = 1 }));
                if (error is null)
                    unused.Add($"{stage.Name} never {use}");
                else
                    Assert.Contains($"Stage '{stage.Name}' {use}", error.Message);
            }
        });

        Assert.True(unused.Count == 0, string.Join('\n', unused));
    }

    [Fact]
    public void ALayerCannotBeReadAsAnotherTypeUnderItsName()
    {
        var access = new LayerAccess("fill", [new CellLayer<float>("ground")], []);
        access.Require(new CellLayer<float>("ground"), FileAccess.Read);
        Assert.Throws<InvalidOperationException>(() => access.Require(new CellLayer<int>("ground"), FileAccess.Read));
        Assert.Throws<InvalidOperationException>(() => access.Require(new RimLayer<float>("ground"), FileAccess.Read));
    }

    /// <param name="places">Whether the run has a sink and gauges.</param>
    private static TiledCase CaseOf(string method, bool repair, bool places, bool keepSea)
    {
        UserPoint[] gauges =
        [
            new(1, "point", Valley.Grid.Point(25.5, 40.5)),
            new(2, "polygon", Valley.Grid.Point(10.5, 30.5)) { Cells = [new(10, 30), new(10, 31)] },
        ];
        return new(places ? Valley with { Sinks = [Valley.Grid.Cell(5, 35)] } : Valley, request => request with
        {
            Carve = method == "carve",
            Rain = method == "flood" ? 10 : null,
            Repair = repair,
            ReadGauges = places ? (_, _) => [.. gauges] : null,
            KeepSea = keepSea,
            Threshold = 550,
        });
    }
}
