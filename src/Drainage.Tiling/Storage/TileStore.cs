using System.Runtime.InteropServices;
using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Storage;

/// <summary>
/// The files that steps pass to each other: for each name and tile, an array of plain values. A file is
/// renamed into place once it is on disk, so a reader sees the whole of it or none.
/// </summary>
internal sealed class TileStore(string folder, TileLayout layout)
{
    /// <summary>The layer of the cells that swallow water. A tile without any need have no file.</summary>
    public const string Sinks = "sinks";

    private const int Buffered = 1 << 16, Unbuffered = 0;

    /// <summary>Each round has a layer of its own, so that no file is replaced while a neighbour reads it.</summary>
    public static string InRound(string name, int round) => Invariant($"{name}-{round}");

    public static void Replace(string path, Action<string> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        string partial = path + ".partial";
        write(partial);
        StagedOutput.ForceToDisk(partial);
        Disk.Rename(partial, path);
    }

    public string PathOf(string name, int tile) => Path.Join(folder, name, Invariant($"{tile}"));

    public bool Has(string name, int tile) => File.Exists(PathOf(name, tile));

    /// <summary>The layer of the last round, up to this one, in which a tile wrote its file, or null.</summary>
    public string? Latest(string name, int tile, int round) =>
        Enumerable.Range(1, round).Reverse()
            .Select(last => InRound(name, last))
            .FirstOrDefault(layer => Has(layer, tile));

    /// <summary>A table is one file for the whole run.</summary>
    public void WriteTable<T>(string name, T[] values)
        where T : unmanaged => Write(name, tile: 0, values);

    public T[] ReadTable<T>(string name)
        where T : unmanaged => Read<T>(name, tile: 0);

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
        where T : unmanaged => ReadCells(_ => name, frame, ring);

    /// <param name="nameOf">The layer to read of each tile.</param>
    public T[] ReadCells<T>(Func<int, string> nameOf, TileFrame frame, T ring)
        where T : unmanaged
    {
        T[] cells = frame.Grid.Allocate(ring);
        foreach (int tile in layout.Touching(frame.Window))
        {
            Window core = layout.Core(tile);
            Window part = core.Within(frame.Window);
            using FileStream file = Open(nameOf(tile), tile, part.Width == core.Width ? Buffered : Unbuffered);
            for (int row = part.Row; row < part.EndRow; row++)
            {
                long inFile = (long)(row - core.Row) * core.Width + part.Column - core.Column;
                int inFrame = frame.Grid.Cell(row - frame.Window.Row, part.Column - frame.Window.Column);
                ReadAt(file, inFile, cells.AsSpan(inFrame, part.Width));
            }
        }

        return cells;
    }

    public Surface ReadSurface(string name, TileFrame frame) =>
        WithSinks(new(frame.Grid, ReadCells(name, frame, float.NaN)), frame);

    public Surface WithSinks(Surface surface, TileFrame frame) =>
        surface.WithSinks(ReadWithin(Sinks, frame).Select(frame.Cell));

    /// <summary>Those in a frame, from a layer that lists cells.</summary>
    public IEnumerable<CellIndex> ReadWithin(string name, TileFrame frame) => layout.Touching(frame.Window)
        .Where(tile => Has(name, tile))
        .SelectMany(tile => Read<CellIndex>(name, tile))
        .Where(cell => frame.Window.Contains(cell.Row, cell.Column));

    public FlowGraph ReadGraph(string name, TileFrame frame) =>
        new(frame.Grid, ReadCells(name, frame, Direction.Outside));

    /// <summary>Looks values up by rim number, reading each tile's summary once.</summary>
    /// <param name="nameOf">The layer to read of each tile.</param>
    public Func<int, T> Rims<T>(Func<int, string> nameOf)
        where T : unmanaged
    {
        var summaries = new Dictionary<int, T[]>();
        return rim =>
        {
            var (tile, slot) = Math.DivRem(rim, layout.Slots);
            if (!summaries.TryGetValue(tile, out T[]? summary))
                summaries[tile] = summary = Read<T>(nameOf(tile), tile);
            return summary[slot];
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

    private FileStream Open(string name, int tile, int buffer) =>
        new(PathOf(name, tile), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, buffer);
}
