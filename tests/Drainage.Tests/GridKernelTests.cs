using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Small kernels on vectors or tables, against loops over single cells.</summary>
public class GridKernelTests
{
    [Fact]
    public void BlocksCombineTheFlagsOfFourCells() => ForAll(Random(150), surface =>
    {
        Grid grid = surface.Grid;
        byte[] flags = Array.ConvertAll(surface.Heights, height => float.IsNaN(height) ? (byte)0 : (byte)(int)height);
        byte[] within = Blocks.Within(grid, flags, Threaded), cover = Blocks.Cover(grid, flags, Threaded);
        int down = grid.Stride;
        foreach (int cell in grid.RunsOf(grid.Bounds).SelectMany(run => run.Cells))
        {
            Assert.Equal(flags[cell] & flags[cell + 1] & flags[cell + down] & flags[cell + down + 1], within[cell]);
            Assert.Equal(flags[cell] | flags[cell - 1] | flags[cell - down] | flags[cell - down - 1], cover[cell]);
        }
    }, 20);

    [Fact]
    public void RunsOfLabelsEndWhereTheLabelChanges()
    {
        int[] lengths = [1, 7, 8, 9, 16, 17, 40, 2];
        var labels = new Labels([.. lengths.SelectMany((length, place) => Enumerable.Repeat(~(place + 1), length))]);
        List<Run> runs = [];
        labels.AddRuns(new(0, lengths.Sum()), labelled: true, runs);
        Assert.Equal(lengths, runs.Select(run => run.Length));
    }

    [Fact]
    public void TheTableDecodesAsEachEncodingDoes()
    {
        float[] values = [float.NaN, 1.5f, -0f, 3e9f, short.MinValue, .. Enumerable.Range(-300, 600)];
        foreach (DirectionCodes codes in Enum.GetValues<DirectionEncoding>().Select(DirectionCodes.Of))
        {
            byte[] directions = new byte[values.Length];
            new DirectionTable(codes).Decode(values, heights: null, directions, new(0, 0, 1, 0, values.Length));
            Assert.Equal(values.Select(value => codes.Decode(value) ?? DirectionTable.NoCode), directions);
        }
    }
}
