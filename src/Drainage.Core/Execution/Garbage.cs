namespace Drainage.Execution;

/// <summary>Left alone, the collector keeps an earlier stage's arrays for as long as the machine has room.</summary>
internal static class Garbage
{
    /// <summary>From here on, a collection costs little beside the work on the grid.</summary>
    private const int ManyCells = 1 << 24;

    /// <summary>Called before an array over a grid is allocated.</summary>
    public static void MakeRoom(int cells, int bytesPerCell)
    {
        if (cells >= ManyCells && bytesPerCell > 1)
            Release();
    }

    public static void Release() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
