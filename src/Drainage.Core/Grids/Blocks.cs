using System.Numerics.Tensors;
using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>
/// Blocks of 2 x 2 cells, each named by its north-west cell. Each flag is one bit, so one pass handles several flags.
/// </summary>
internal static class Blocks
{
    private delegate void Operation(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> result);

    /// <summary>Gives each block the flags that all four of its cells have.</summary>
    public static byte[] Within(Grid grid, byte[] cells, Work work) =>
        Combine(grid, cells, sign: 1, TensorPrimitives.BitwiseAnd, work);

    /// <summary>Gives each cell the flags of every block that holds it.</summary>
    public static byte[] Cover(Grid grid, byte[] blocks, Work work) =>
        Combine(grid, blocks, sign: -1, TensorPrimitives.BitwiseOr, work);

    /// <param name="sign">1 to take in the entries to the south and east, -1 for the north and west.</param>
    private static byte[] Combine(Grid grid, byte[] flags, int sign, Operation operation, Work work)
    {
        byte[] combined = grid.Allocate<byte>(0);
        work.For(grid.Height, row =>
        {
            Span<byte> own = grid.RowOf(combined, row);
            int start = grid.Cell(row, 0);
            flags.AsSpan(start, own.Length).CopyTo(own);
            foreach (int step in (ReadOnlySpan<int>)[1, grid.Stride, grid.Stride + 1])
                operation(own, flags.AsSpan(start + sign * step, own.Length), own);
        });
        return combined;
    }
}
