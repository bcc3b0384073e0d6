using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>
/// A binary heap, least key first. The framework's PriorityQueue would start unoptimised in each new
/// process, and the searches that use this are most of a cmdlet's first and only call.
/// </summary>
internal sealed class CellHeap
{
    private Entry[] entries = new Entry[64];

    public int Count { get; private set; }

    /// <summary>A key that orders by height, then by <paramref name="tie"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public static long Key(float height, uint tie) => ((long)Order(height) << 32) | tie;

    /// <summary>An integer that sorts as the height does.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Order(float height)
    {
        int bits = BitConverter.SingleToInt32Bits(height);
        int sign = bits >> 31;
        return ((bits & int.MaxValue) ^ sign) - sign;
    }

    public void Clear() => Count = 0;

    [MethodImpl(Compile.Inline)]
    public void Push(long key, int item)
    {
        if (Count == entries.Length)
            Array.Resize(ref entries, Count * 2);
        int hole = Count;
        Count = hole + 1;
        Rise(hole, new(key, item));
    }

    [MethodImpl(Compile.Hot)]
    public Entry Pop()
    {
        Entry[] heap = entries;
        Entry least = heap[0];
        int count = Count - 1;
        Count = count;

        // Moving the empty slot down to a leaf first needs no branch that depends on the keys.
        int hole = 0;
        int child = 1;
        while (child < count)
        {
            child += heap[child + 1].Key < heap[child].Key ? 1 : 0;
            heap[hole] = heap[child];
            hole = child;
            child = 2 * hole + 1;
        }

        Rise(hole, heap[count]);
        return least;
    }

    [MethodImpl(Compile.Inline)]
    private void Rise(int hole, Entry entry)
    {
        Entry[] heap = entries;
        while (hole > 0)
        {
            int parent = (hole - 1) >> 1;
            if (heap[parent].Key <= entry.Key)
                break;
            heap[hole] = heap[parent];
            hole = parent;
        }

        heap[hole] = entry;
    }

    public readonly record struct Entry(long Key, int Item);
}
