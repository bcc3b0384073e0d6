using System.Runtime.InteropServices;
using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>Narrow strips without heights between the tiles of a mosaic.</summary>
internal static class Seams
{
    /// <summary>The greatest width of a seam, in cells.</summary>
    public const int Widest = 16;

    private const int MarkBits = 0x7FC00010;

    /// <summary>The NaN that the cells of a seam hold.</summary>
    public static readonly float Mark = BitConverter.Int32BitsToSingle(MarkBits);

    /// <summary>The cells of seams with land on both sides, rather than the sea or a mask.</summary>
    public static HashSet<int> OnLand(Surface surface)
    {
        ReadOnlySpan<int> bits = MemoryMarshal.Cast<float, int>(surface.Heights);
        var cells = new HashSet<int>();
        int next = 0;
        while (true)
        {
            int skip = bits[next..].IndexOf(MarkBits);
            if (skip < 0)
                return cells;
            int cell = next + skip;
            if (!float.IsNaN(HeightAcross(surface, cell)))
                cells.Add(cell);
            next = cell + 1;
        }
    }

    /// <summary>
    /// Interpolates a cell's height along the shortest straight line across its seam; NaN if there is none.
    /// </summary>
    public static float HeightAcross(Surface surface, int cell)
    {
        float height = float.NaN;
        if (!Surface.Is(surface.Heights[cell], Mark))
            return height;

        int shortest = int.MaxValue;
        foreach (int step in (ReadOnlySpan<int>)[1, surface.Grid.Stride])
        {
            int back = StepsToSide(surface, cell, -step);
            int ahead = StepsToSide(surface, cell, step);
            double from = surface.Heights[cell - back * step];
            double to = surface.Heights[cell + ahead * step];
            if (double.IsNaN(from + to) || back + ahead >= shortest)
                continue;
            shortest = back + ahead;
            height = (float)(from + (to - from) * back / shortest);
        }

        return height;
    }

    private static int StepsToSide(Surface surface, int cell, int step)
    {
        int steps = 1;
        while (steps < Widest && Surface.Is(surface.Heights[cell + steps * step], Mark))
            steps++;
        return steps;
    }
}
