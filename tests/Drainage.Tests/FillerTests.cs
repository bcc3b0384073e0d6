using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class FillerTests
{
    private static readonly float[] Odd = [-99, 255, 999, -999, 9999, -9999.9f, 32767, 65535, 1e20f, 3e38f, float.NaN];

    [Fact]
    public void PartsOfABandLoseWhatTheWholeLoses() => ForAll(Gen.Int, seed =>
    {
        var random = new Random(seed);
        bool areHeights = random.Next(2) == 0;
        var fillers = new Fillers(new(null, null, Scale: 1, Offset: 0, GuessNoData: true)
        {
            AreHeights = areHeights,
            AreAmounts = !areHeights,
            AreBytes = true,
        });
        float[] whole = Band(random);
        float[][] parts = [.. whole.Chunk(1 + random.Next(12))];
        HeightRange ofWhole = fillers.PlainRange(whole);
        HeightRange ofParts = parts.Select(part => fillers.PlainRange(part)).Aggregate((all, own) => all.With(own));

        fillers.Remove(whole, () => ofWhole);
        Array.ForEach(parts, part => fillers.Remove(part, () => ofParts));

        Assert.Equal(whole, parts.SelectMany(part => part));
    });

    [Fact]
    public void ALikelyFillerAmidItsLikeNeedsNoSurvey()
    {
        var fillers = new Fillers(new(null, null, Scale: 1, Offset: 0, GuessNoData: true) { AreHeights = true });
        float[] feet = [9400, 9800, 9999, -9999];

        float filler = fillers.Remove(feet, () => throw new InvalidOperationException("The band was read again."));

        Assert.Equal([9400, 9800, 9999, -9999], feet);
        Assert.Equal(float.NaN, filler);
    }

    /// <summary>A slope that may come near any of the fillers, with some of them strewn over it.</summary>
    private static float[] Band(Random random)
    {
        float top = Odd[random.Next(8)] * (0.3f + random.NextSingle());
        int length = 1 + random.Next(60);
        return [.. Enumerable.Range(0, length).Select(Cell)];

        float Cell(int cell) => random.Next(8) == 0 ? Odd[random.Next(Odd.Length)] : MathF.Round(top * cell / length);
    }
}
