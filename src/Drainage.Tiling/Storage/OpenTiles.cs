using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Drainage.Tiling.Storage;

/// <summary>The files of one layer, for a step that reads or writes a little of many tiles, again and again.</summary>
/// <param name="access">Written data is sure to be on disk only once this object is disposed of.</param>
internal sealed class OpenTiles<T>(TileStore store, ListLayer<T> layer, FileAccess access) : IDisposable
    where T : unmanaged
{
    private const int MostOpen = 128;

    private readonly Dictionary<int, SafeFileHandle> files = [];

    public void Read(int tile, long first, Span<T> values)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(values);
        for (long offset = first * Unsafe.SizeOf<T>(); !bytes.IsEmpty;)
        {
            int read = RandomAccess.Read(FileOf(tile), bytes, offset);
            if (read == 0)
                throw new EndOfStreamException($"A file of '{layer.Name}' is cut short");
            bytes = bytes[read..];
            offset += read;
        }
    }

    public T[] Read(int tile, long first, int count)
    {
        var values = new T[count];
        Read(tile, first, values.AsSpan());
        return values;
    }

    public void Write(int tile, long first, ReadOnlySpan<T> values) =>
        RandomAccess.Write(FileOf(tile), MemoryMarshal.AsBytes(values), first * Unsafe.SizeOf<T>());

    public void Dispose()
    {
        foreach (SafeFileHandle file in files.Values)
        {
            using (file)
            {
                if (access != FileAccess.Read)
                    RandomAccess.FlushToDisk(file);
            }
        }

        files.Clear();
    }

    private SafeFileHandle FileOf(int tile)
    {
        if (files.TryGetValue(tile, out SafeFileHandle? file))
            return file;
        if (files.Count == MostOpen)
            Dispose();
        string path = store.PathOf(layer, tile, access);
        return files[tile] = File.OpenHandle(path, FileMode.Open, access, FileShare.ReadWrite);
    }
}
