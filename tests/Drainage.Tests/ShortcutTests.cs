using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Each quicker way to a result gives what the plain way gives.</summary>
public class ShortcutTests
{
    private static readonly float[] Odd =
        [-9999, -32768, -12000, -1, -0f, 7, float.NaN, float.MinValue, float.MaxValue, float.PositiveInfinity];

    [Fact]
    public void ConvertingARowEqualsConvertingEachOfItsCells() => ForAll(Gen.Int, seed =>
    {
        var random = new Random(seed);
        double? noData = random.Next(3) == 0 ? null : Odd[random.Next(Odd.Length)];
        var values = new CellValues(noData, UserNoData: 7, Scale: 1, Offset: 0, GuessNoData: random.Next(2) == 0);
        float[] row = new float[random.Next(70)];
        foreach (ref float cell in row.AsSpan())
            cell = random.Next(10) == 0 ? Odd[random.Next(Odd.Length)] : 100 * random.NextSingle();
        float[] singly = [.. row];
        float[] markers = [.. singly.Select((_, cell) => values.Convert(singly.AsSpan(cell, 1)))];

        float marker = values.Convert(row);

        Assert.Equal(singly.Select(BitConverter.SingleToInt32Bits), row.Select(BitConverter.SingleToInt32Bits));
        Assert.Equal(markers.LastOrDefault(found => !float.IsNaN(found), float.NaN), marker);
    });

    [Fact]
    public void OneSweepForCellsAndAreasEqualsTwo() => ForAll(Random(), surface =>
    {
        FlowGraph graph = FlowRouting.D8(surface, Threaded);

        var (cells, areas) = FlowSums.CellsAndSquareKilometres(graph, Threaded);

        Assert.Equal(FlowSums.Cells(graph, Threaded), cells);
        Assert.Equal(FlowSums.SquareKilometres(graph, Threaded), areas);
    }, 30);

    /// <summary>No cmdlet waits for a warm-up, so only this test would notice one that fails.</summary>
    [Fact]
    public async Task WarmUpsReachStreamsAndWater()
    {
        Assert.NotEmpty((await WarmUp.Routing.Begin()).Segments);
        Assert.NotEmpty((await WarmUp.Flooding.Begin()).WaterBodies);
    }
}
