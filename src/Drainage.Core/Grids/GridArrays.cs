using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Arrays with one entry for each cell of a grid and of the ring around it.</summary>
internal static class GridArrays
{
    /// <summary>An array whose ring is set and whose cells the caller must fill.</summary>
    public static T[] Allocate<T>(this Grid grid, T ring)
    {
        Garbage.MakeRoom(grid.Length, Unsafe.SizeOf<T>());
        return grid.WithRing(HugePages.Allocate<T>(grid.Length), ring);
    }

    /// <summary>The same, with its memory brought in on all threads.</summary>
    public static T[] Allocate<T>(this Grid grid, T ring, Work work)
    {
        Garbage.MakeRoom(grid.Length, Unsafe.SizeOf<T>());
        return grid.WithRing(HugePages.Allocate<T>(grid.Length, work), ring);
    }

    /// <summary>An array that is 0, or false, everywhere.</summary>
    public static T[] Zeros<T>(this Grid grid)
        where T : struct
    {
        T[] cells = grid.Allocate(default(T));
        Array.Clear(cells);
        return cells;
    }

    public static Span<T> RowOf<T>(this Grid grid, T[] cells, int row) => cells.AsSpan(grid.Cell(row, 0), grid.Width);

    /// <summary>The cells of a window, as an array over <see cref="Grid.Crop"/>.</summary>
    public static T[] Copy<T>(this Grid grid, T[] cells, Window window, T ring)
    {
        Grid part = grid.Crop(window);
        T[] copy = part.Allocate(ring);
        for (int row = 0; row < window.Height; row++)
            cells.AsSpan(grid.Cell(window.Row + row, window.Column), window.Width).CopyTo(part.RowOf(copy, row));
        return copy;
    }

    private static T[] WithRing<T>(this Grid grid, T[] cells, T ring)
    {
        cells.AsSpan(0, grid.Stride).Fill(ring);
        cells.AsSpan(grid.Length - grid.Stride).Fill(ring);
        for (int start = grid.Stride; start < cells.Length; start += grid.Stride)
        {
            cells[start - 1] = ring;
            cells[start] = ring;
        }

        return cells;
    }
}
