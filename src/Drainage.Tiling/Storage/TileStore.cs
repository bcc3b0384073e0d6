using System.Runtime.InteropServices;
using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Storage;

/// <summary>
/// The files that steps pass to each other: for each name and tile, an array of plain values. A file is
/// renamed into place once it is on disk, so a reader sees the whole of it or none.
/// </summary>
internal sealed class TileStore(string folder, TileLayout layout)
{
    private const int Buffered = 1 << 16, Unbuffered = 0;

    public static void Replace(string path, Action<string> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string partial = path + ".partial";
        write(partial);
        StagedOutput.ForceToDisk(partial);
        File.Move(partial, path, overwrite: true);
    }

    public bool Has(string name, int tile) => File.Exists(PathOf(name, tile));

    public void Write<T>(string name, int tile, T[] values)
        where T : unmanaged =>
        Replace(PathOf(name, tile), partial => File.WriteAllBytes(partial, MemoryMarshal.AsBytes(values.AsSpan())));

    public T[] Read<T>(string name, int tile, int first = 0, int? count = null)
        where T : unmanaged
    {
        using FileStream file = Open(name, tile, Unbuffered);
        var values = new T[count ?? file.Length / Unsafe.SizeOf<T>()];
        ReadAt(file, first, values.AsSpan());
        return values;
    }

    public T ReadOne<T>(string name, int tile, int index)
        where T : unmanaged => Read<T>(name, tile, index, 1)[0];

    /// <summary>The values of all tiles, read one tile at a time.</summary>
    public IEnumerable<T> ReadEach<T>(string name, Work work)
        where T : unmanaged
    {
        foreach (int tile in layout.Tiles)
        {
            work.ThrowIfStopped();
            foreach (T value in Read<T>(name, tile))
                yield return value;
        }
    }

    /// <summary>Saves a tile's own cells.</summary>
    public void WriteCells<T>(string name, TileFrame frame, T[] cells)
        where T : unmanaged
    {
        Window core = frame.Core;
        Replace(PathOf(name, frame.Tile), partial =>
        {
            using var file = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, Buffered);
            for (int row = core.Row; row < core.EndRow; row++)
                file.Write(MemoryMarshal.AsBytes(cells.AsSpan(frame.Grid.Cell(row, core.Column), core.Width)));
        });
    }

    /// <summary>A frame's cells, from all the tiles that it touches.</summary>
    public T[] ReadCells<T>(string name, TileFrame frame, T ring)
        where T : unmanaged
    {
        T[] cells = frame.Grid.Allocate(ring);
        foreach (int tile in layout.Touching(frame.Window))
        {
            Window core = layout.Core(tile);
            Window part = core.Within(frame.Window);
            using FileStream file = Open(name, tile, part.Width == core.Width ? Buffered : Unbuffered);
            for (int row = part.Row; row < part.EndRow; row++)
            {
                long inFile = (long)(row - core.Row) * core.Width + part.Column - core.Column;
                int inFrame = frame.Grid.Cell(row - frame.Window.Row, part.Column - frame.Window.Column);
                ReadAt(file, inFile, cells.AsSpan(inFrame, part.Width));
            }
        }

        return cells;
    }

    public Surface ReadSurface(string name, TileFrame frame) => new(frame.Grid, ReadCells(name, frame, float.NaN));

    public FlowGraph ReadGraph(string name, TileFrame frame) =>
        new(frame.Grid, ReadCells(name, frame, Direction.Outside));

    /// <summary>Looks values up by rim number, reading each tile's summary once.</summary>
    /// <param name="missing">For tiles that have not written theirs yet; null where all must have.</param>
    public Func<int, T> Rims<T>(string name, T? missing = null)
        where T : unmanaged
    {
        var summaries = new Dictionary<int, T[]?>();
        return rim =>
        {
            var (tile, slot) = Math.DivRem(rim, layout.Slots);
            if (!summaries.TryGetValue(tile, out T[]? summary))
            {
                summary = missing is null || Has(name, tile) ? Read<T>(name, tile) : null;
                summaries[tile] = summary;
            }

            return summary?[slot] ?? missing!.Value;
        };
    }

    /// <summary>The summaries of all tiles, by rim number.</summary>
    public T[] ReadAllRims<T>(string name, Work work)
        where T : unmanaged
    {
        var all = new T[layout.RimCount];
        work.For(layout.Count, tile => Read<T>(name, tile).CopyTo(all, tile * layout.Slots));
        return all;
    }

    public void WriteAllRims<T>(string name, Func<int, T> valueAt, Work work)
        where T : unmanaged
    {
        work.For(layout.Count, tile =>
        {
            IEnumerable<int> rims = Enumerable.Range(tile * layout.Slots, layout.Slots);
            Write(name, tile, rims.Select(valueAt).ToArray());
        });
    }

    private static void ReadAt<T>(FileStream file, long first, Span<T> values)
        where T : unmanaged
    {
        file.Position = first * Unsafe.SizeOf<T>();
        file.ReadExactly(MemoryMarshal.AsBytes(values));
    }

    private string PathOf(string name, int tile) => Path.Join(folder, name, Invariant($"{tile}"));

    private FileStream Open(string name, int tile, int buffer) =>
        new(PathOf(name, tile), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, buffer);
}
