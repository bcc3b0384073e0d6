using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class HeightSearchTests
{
    [Fact]
    public void RunsHoldTheCellsBetweenTheLimits() => ForAll(Random(), surface =>
    {
        float lowest = surface.Heights[surface.Grid.Cell(0, 0)];
        float highest = lowest + 1;
        IEnumerable<int> found = surface.RunsBetween(lowest, highest)
            .SelectMany(run => Enumerable.Range(run.Start, run.Length));
        Assert.Equal(surface.Cells().Where(IsBetween), found);

        bool IsBetween(int cell) => surface.Heights[cell] >= lowest && surface.Heights[cell] <= highest;
    });

    [Fact]
    public void TheComponentsOutsideAreThoseOfAPlainSearch() => ForAll(Random(70), surface =>
    {
        var plain = Components.Where(surface.Grid, cell => !surface.IsInside(cell));
        Assert.Equal(plain.All(), surface.ComponentsOutside().All());
    });

    [Fact]
    public void TheRangeIsThePlainRange() => ForAll(Random(), surface =>
    {
        float[] heights = [.. surface.Cells().Select(cell => surface.Heights[cell])];
        Assert.Equal(new(heights.Min(), heights.Max(), heights.Length), surface.Range(Threaded));

        float[] between = Array.FindAll(heights, height => height > heights.Min() && height < heights.Max());
        HeightRange expected = between.Length == 0
            ? HeightRange.Empty
            : new(between.Min(), between.Max(), between.Length);
        Assert.Equal(expected, HeightRange.Of(surface.Heights, heights.Min(), heights.Max()));
    }, 30);
}
