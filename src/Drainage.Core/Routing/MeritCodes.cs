using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// MERIT Hydro adds to Esri's codes -1 for an inland sink and -9 for the ocean, which unsigned bytes show as 255
/// and 247. Other programs write 255 for nodata, and do not always declare it.
/// </summary>
internal static class MeritCodes
{
    public const int Sink = -1, Ocean = -9, UnsignedOcean = 247;

    private const int UnsignedSink = 255;

    /// <summary>Turns 255 into <see cref="Sink"/>, in place, if that is what it means in this grid.</summary>
    public static void SignSinks(Grid grid, float[] values, double? declaredNoData)
    {
        if (!values.AsSpan().Contains(UnsignedSink))
            return;
        bool hasOcean = declaredNoData is Ocean or UnsignedOcean || values.AsSpan().Contains(UnsignedOcean);
        if (hasOcean || HaveInflow(grid, values))
            values.AsSpan().Replace(UnsignedSink, Sink);
    }

    /// <summary>Sinks are lone cells that their neighbours drain to. Most cells of nodata receive nothing.</summary>
    private static bool HaveInflow(Grid grid, float[] values)
    {
        int[] codes = DirectionCodes.Of(DirectionEncoding.Esri).Neighbours;
        long cells = 0;
        long inflows = 0;
        for (int cell = 0; cell < values.Length; cell++)
        {
            if (values[cell] != UnsignedSink)
                continue;
            cells++;
            for (int direction = 0; direction < Direction.Count; direction++)
                inflows += values[cell - grid.Offsets[direction]] == codes[direction] ? 1 : 0;
        }

        return inflows >= cells;
    }
}
