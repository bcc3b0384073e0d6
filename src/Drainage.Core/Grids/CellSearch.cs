using Drainage.Execution;

namespace Drainage.Grids;

internal static class CellSearch
{
    /// <summary>The cells that hold a value, in raster order.</summary>
    [MethodImpl(Compile.Hot)]
    public static int[] CellsWith(this byte[] cells, byte value)
    {
        int[] found = new int[cells.AsSpan().Count(value)];
        int next = 0;
        for (int index = 0; index < found.Length; index++)
        {
            int cell = next + cells.AsSpan(next).IndexOf(value);
            found[index] = cell;
            next = cell + 1;
        }

        return found;
    }
}
