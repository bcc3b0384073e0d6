using System.Runtime.InteropServices;
using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Storage;

/// <summary>
/// The files that steps pass to each other: for each name and tile, an array of plain values. A file is
/// renamed into place once it is on disk, so a reader sees the whole of it or none.
/// </summary>
internal sealed class TileStore(string folder, TileLayout layout)
{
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
        where T : unmanaged => Replace(PathOf(name, tile), partial => File.WriteAllBytes(partial, MemoryMarshal.AsBytes(values.AsSpan())));

    public T[] Read<T>(string name, int tile, int first = 0, int? count = null)
        where T : unmanaged
    {
        using FileStream file = Open(name, tile, 0);
        var values = new T[count ?? file.Length / Unsafe.SizeOf<T>()];
        file.Position = (long)first * Unsafe.SizeOf<T>();
        file.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>Saves a tile's own cells.</summary>
    public void WriteCells<T>(string name, TileFrame frame, T[] cells)
        where T : unmanaged => Replace(PathOf(name, frame.Tile), partial =>
        {
            using var file = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
            for (int row = frame.Core.Row; row < frame.Core.EndRow; row++)
                file.Write(MemoryMarshal.AsBytes(cells.AsSpan(frame.Grid.Cell(row, frame.Core.Column), frame.Core.Width)));
        });

    /// <summary>A frame's cells, from all the tiles that it touches.</summary>
    public T[] ReadCells<T>(string name, TileFrame frame, T ring)
        where T : unmanaged
    {
        T[] cells = frame.Grid.Allocate(ring);
        foreach (int tile in layout.Touching(frame.Window))
        {
            Window core = layout.Core(tile), part = core.Within(frame.Window);
            using FileStream file = Open(name, tile, part.Width == core.Width ? 1 << 16 : 0);
            for (int row = part.Row; row < part.EndRow; row++)
            {
                file.Position = ((long)(row - core.Row) * core.Width + part.Column - core.Column) * Unsafe.SizeOf<T>();
                file.ReadExactly(MemoryMarshal.AsBytes(cells.AsSpan(frame.Grid.Cell(row - frame.Window.Row, part.Column - frame.Window.Column), part.Width)));
            }
        }

        return cells;
    }

    public Surface ReadSurface(string name, TileFrame frame) => new(frame.Grid, ReadCells(name, frame, float.NaN));

    /// <summary>Looks values up by rim number, reading each tile's summary once.</summary>
    /// <param name="missing">For tiles that have not written theirs yet; null where all must have.</param>
    public Func<int, T> Rims<T>(string name, T? missing = null)
        where T : unmanaged
    {
        var read = new Dictionary<int, T[]?>();
        return rim =>
        {
            var (tile, slot) = Math.DivRem(rim, layout.Slots);
            if (!read.TryGetValue(tile, out T[]? values))
                read[tile] = values = missing is null || Has(name, tile) ? Read<T>(name, tile) : null;
            return values?[slot] ?? missing!.Value;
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
        where T : unmanaged => work.For(layout.Count, tile => Write(name, tile, Enumerable.Range(tile * layout.Slots, layout.Slots).Select(valueAt).ToArray()));

    private string PathOf(string name, int tile) => Path.Join(folder, name, Invariant($"{tile}"));

    private FileStream Open(string name, int tile, int buffer) => new(PathOf(name, tile), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, buffer);
}
