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

    [LibraryImport("libc")]
    private static partial int madvise(nint start, nuint length, int advice);
}
