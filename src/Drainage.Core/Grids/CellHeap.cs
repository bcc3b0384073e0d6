using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>
/// A binary heap, least key first. The framework's PriorityQueue would start unoptimised in each new
/// process, and the searches that use this are most of a cmdlet's first and only call.
/// </summary>
internal sealed class CellHeap
{
    private (long Key, int Item)[] entries = new (long, int)[64];

    public int Count { get; private set; }

    /// <summary>A key that orders by height, then by <paramref name="tie"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static long Key(float height, uint tie) => ((long)Order(height) << 32) | tie;

    /// <summary>An integer that sorts as the height does.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Order(float height)
    {
        int bits = BitConverter.SingleToInt32Bits(height), sign = bits >> 31;
        return ((bits & int.MaxValue) ^ sign) - sign;
    }

    public void Clear() => Count = 0;

    [MethodImpl(Compile.Hot)]
    public void Push(long key, int item)
    {
        if (Count == entries.Length)
            Array.Resize(ref entries, Count * 2);
        Rise(Count++, (key, item));
    }

    [MethodImpl(Compile.Hot)]
    public (long Key, int Item) Pop()
    {
        var heap = entries;
        var least = heap[0];
        int count = --Count, hole = 0;

        // Sinking the hole to a leaf first needs no branch that depends on the keys.
        for (int child = 1; child < count; child = 2 * hole + 1)
        {
            child += heap[child + 1].Key < heap[child].Key ? 1 : 0;
            heap[hole] = heap[child];
            hole = child;
        }

        Rise(hole, heap[count]);
        return least;
    }

    [MethodImpl(Compile.Inline)]
    private void Rise(int hole, (long Key, int Item) entry)
    {
        var heap = entries;
        for (int parent; hole > 0 && heap[parent = (hole - 1) >> 1].Key > entry.Key; hole = parent)
            heap[hole] = heap[parent];
        heap[hole] = entry;
    }
}
