using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class DepressionFillTests
{
    [Fact]
    public void EveryWidthGivesThePlainFill() => ForAll(Random(sinks: true), surface =>
    {
        float[] expected = Plain.Fill(surface);
        Assert.All(Widths, width =>
        {
            Surface filled = DepressionFill.Fill(surface, Threaded with { Width = width });
            Assert.Equal(expected, filled.Heights);
        });
    });

    [Fact]
    public void SeveralBandsGiveThePlainFill()
    {
        Surface surface = Rough(4200, 70, seed: 2);
        Assert.True(surface.Grid.BandCount > 2);
        Assert.Equal(Plain.Fill(surface), DepressionFill.Fill(surface, Threaded).Heights);
    }

    [Fact]
    public void APitWhoseSpillLevelTiesWithTheRimIsFilled()
    {
        Surface filled = DepressionFill.Fill(Of(5, 5, (row, column) => row == 2 && column == 2 ? 1 : 5), Threaded);
        Assert.All(filled.Cells(), cell => Assert.Equal(5, filled.Heights[cell]));
    }
}
