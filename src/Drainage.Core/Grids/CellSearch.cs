using Drainage.Execution;

namespace Drainage.Grids;

internal static class CellSearch
{
    /// <summary>The cells that hold a value, in raster order.</summary>
    [MethodImpl(Compile.Hot)]
    public static int[] CellsWith(this byte[] cells, byte value)
    {
        int[] found = new int[cells.AsSpan().Count(value)];
        for (int index = 0, cell = -1; index < found.Length; index++)
            found[index] = cell += 1 + cells.AsSpan(cell + 1).IndexOf(value);
        return found;
    }
}
