using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding.Flats;

/// <summary>
/// How readily water passes between two cells of a flat: 1/distance², taken at one row so that it is the same both
/// ways. Whole numbers add up exactly in single precision, so no solver leaks or gains water.
/// </summary>
internal readonly record struct FlatWeights(int AlongRow, int AlongColumn, int Corner)
{
    private const int Largest = 1024;
    private const int RowBits = 0b0001_0001, ColumnBits = 0b0100_0100, CornerBits = 0b1010_1010;

    public static FlatWeights Of(Spacing spacing)
    {
        double shortest = Math.Min(spacing.East, spacing.North);
        return new(At(spacing.East), At(spacing.North), At(spacing.Diagonal));

        int At(double distance) => Math.Max(1, (int)Math.Round(Largest * shortest * shortest / (distance * distance)));
    }

    /// <summary>The sum over some directions, one bit for each.</summary>
    [MethodImpl(Compile.Inline)]
    public int Sum(int directions) =>
        AlongRow * int.PopCount(directions & RowBits)
        + AlongColumn * int.PopCount(directions & ColumnBits)
        + Corner * int.PopCount(directions & CornerBits);

    [MethodImpl(Compile.Inline)]
    public int Towards(int direction) => Sum(1 << direction);
}
