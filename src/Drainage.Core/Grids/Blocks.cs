using System.Numerics.Tensors;
using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Blocks of 2 x 2 cells, each named by its north-west cell. Flags are bits, so several go at once.</summary>
internal static class Blocks
{
    /// <summary>Gives each block the flags that all four of its cells have.</summary>
    public static byte[] Within(Grid grid, byte[] cells, Work work)
    {
        byte[] blocks = grid.Allocate<byte>(0);
        work.For(grid.Height, row =>
        {
            Span<byte> own = grid.RowOf(blocks, row);
            int start = grid.Cell(row, 0);
            cells.AsSpan(start, own.Length).CopyTo(own);
            foreach (int step in (ReadOnlySpan<int>)[1, grid.Stride, grid.Stride + 1])
                TensorPrimitives.BitwiseAnd(own, cells.AsSpan(start + step, own.Length), own);
        });
        return blocks;
    }

    /// <summary>Gives each cell the flags of every block that holds it.</summary>
    public static byte[] Cover(Grid grid, byte[] blocks, Work work)
    {
        byte[] cells = grid.Allocate<byte>(0);
        work.For(grid.Height, row =>
        {
            Span<byte> own = grid.RowOf(cells, row);
            int start = grid.Cell(row, 0);
            blocks.AsSpan(start, own.Length).CopyTo(own);
            foreach (int step in (ReadOnlySpan<int>)[1, grid.Stride, grid.Stride + 1])
                TensorPrimitives.BitwiseOr(own, blocks.AsSpan(start - step, own.Length), own);
        });
        return cells;
    }
}
