using Drainage.Tiling.Runs;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Tiles leave no seam: the result is the in-memory one.</summary>
public class TilingTests
{
    private static readonly Gen<(Surface, int)> Cases = Gen.Select(Random(most: 44), Gen.Int[8, 15]);

    [Fact]
    public void AnyTerrainGivesTheInMemoryResult() => ForAll(Cases, given => AssertSeamless(given.Item1, given.Item2), 24);

    [Fact]
    public void ALakeWindsThroughManyTiles() => AssertSeamless(Of(61, 45, (row, column) =>
        (row, column) == (0, 2) ? 4
        : row is 0 or 44 || column is 0 or 60 || (column % 10 == 0 && (column % 20 == 0 ? row > 6 : row < 38)) ? 20
        : 5), tileSize: 8);

    [Fact]
    public void SeaIsJoinedAcrossTilesAndEnclosedZerosStay() => AssertSeamless(Of(64, 50, (row, column) =>
        column < 24 || (row is > 20 and < 30 && column is > 35 and < 50) ? 0 : column + (row * 7 + column * 3) % 5), tileSize: 9);

    [Fact]
    public void ARowOfTilesMayTakeSeveralReads() => AssertSeamless(Rough(150, 12, seed: 5), tileSize: 8);

    [Fact]
    public void CarvingLeavesNoPitAndTheOtherOutputsFollowIt() => ForAll(Cases, given =>
    {
        using var tiled = new TiledCase(given.Item1, given.Item2, carve: true);
        tiled.Run();
        Surface carved = tiled.Raster("carved");
        Assert.Equal(tiled.Dem.Surface.Cells(), carved.Cells());
        Assert.All(carved.Cells().Where(cell => !carved.IsOutlet(cell)), cell => Assert.Contains(carved.Around(cell), next => carved.Heights[next] < carved.Heights[cell]));
        tiled.AssertRoutedAs(carved.AsDem());
    }, 16);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void StepsMayRepeatAndRunInAnyOrder(bool carve)
    {
        using var tiled = new TiledCase(Rough(40, 33, seed: 11), 8, carve);
        tiled.Run((run, work) =>
        {
            foreach (Stage stage in run.Stages)
                run.Run(stage, [.. run.Pending(stage).Reverse(), .. run.Pending(stage)], work with { Threads = 1 });
        });
        tiled.AssertRoutedAs(carve ? tiled.Raster("carved").AsDem() : tiled.Dem);
    }

    private static void AssertSeamless(Surface surface, int tileSize)
    {
        using var tiled = new TiledCase(surface, tileSize);
        tiled.Run();
        Assert.Equal(DepressionFill.Fill(tiled.Dem.Surface, Threaded).Heights, tiled.Raster("filled").Heights);
        tiled.AssertRoutedAs(tiled.Dem);
    }
}
