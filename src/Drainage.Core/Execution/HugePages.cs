using System.Runtime.InteropServices;

namespace Drainage.Execution;

/// <summary>
/// Asks Linux to back a large array with pages of 2 MB. Each first touch of a page costs a fault, and a river that
/// runs north or south meets another small page at every step.
/// </summary>
internal static partial class HugePages
{
    private const long PageBytes = 2 << 20;
    private const int HugePageAdvice = 14;

    /// <summary>An array whose contents the caller must set.</summary>
    public static unsafe T[] Allocate<T>(int length)
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes < 2 * PageBytes || !OperatingSystem.IsLinux())
            return array;

        fixed (byte* first = &MemoryMarshal.GetArrayDataReference((Array)array))
        {
            long start = ((long)first + PageBytes - 1) & -PageBytes;
            long end = ((long)first + bytes) & -PageBytes;

            // It is only advice: where the system refuses it, the array has small pages.
            _ = madvise((nint)start, (nuint)(end - start), HugePageAdvice);
        }

        return array;
    }

    /// <summary>
    /// The same, for an array that will be filled whole. Each thread touches a share of its pages first: the system
    /// clears a page for every thread that meets it, and threads that take rows in turn would all meet the same one.
    /// </summary>
    public static T[] Allocate<T>(int length, Work work)
    {
        T[] array = Allocate<T>(length);
        int perPage = (int)(PageBytes / Unsafe.SizeOf<T>()), pages = length / perPage;
        int shares = OperatingSystem.IsLinux() ? Math.Min(work.Threads, pages / 2) : 0;
        work.For(shares, share =>
        {
            for (int page = share * pages / shares; page < (share + 1) * pages / shares; page++)
                array[page * perPage] = default!;
        });
        return array;
    }

    [LibraryImport("libc")]
    private static partial int madvise(nint start, nuint length, int advice);
}
