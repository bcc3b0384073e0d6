using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// Ground and water levels in fixed point, so that water is conserved exactly and pools come to rest.
/// Each row is stored as three interleaved thirds: cells three columns apart share no neighbour, and in
/// this layout they, and each of their neighbours, are one plain vector load.
/// </summary>
internal sealed class WaterLayer
{
    /// <summary>Set in <see cref="Ground"/> for a cell that sends all its water off the map.</summary>
    public const int DrainBit = int.MinValue;

    /// <summary>The level of outside cells: never wet, and never lower than a neighbour.</summary>
    private const int Wall = int.MaxValue;

    private const int WidestVector = 16, MostRainUnits = 1 << 13, LeastRainUnits = 16;

    private readonly Surface surface;
    private readonly int lead;
    private readonly ConcurrentDictionary<int, long> carried = [];

    /// <summary>Lays <paramref name="rain"/> mm of water on every inside cell.</summary>
    public WaterLayer(Surface surface, double rain, Work work)
    {
        var (lowest, highest, cells) = surface.Range(work);
        double relief = ((double)highest - lowest) * 1000;

        // No transfer lifts a level above its source, so levels stay within the relief plus the rain.
        RainUnits = (int)Math.Min(MostRainUnits, (Wall - 2.0) * rain / (relief + rain));
        if (RainUnits < LeastRainUnits)
        {
            throw new DrainageException(ErrorId.InvalidArgument, Invariant(
                $"{rain} mm of water is too thin to follow over a relief of {relief / 1000:G6} m. Raise -W, or give Read-Dem the -NoData value if that relief is not real."));
        }

        (this.surface, Millimetres, TotalRain) = (surface, rain / RainUnits, cells * RainUnits);
        ThirdLength = (Grid.Width + 2) / 3;
        ThirdPitch = (ThirdLength / WidestVector + 1) * WidestVector;
        int length = checked(Pitch * (Grid.Height + 2) + 3 * WidestVector);
        Garbage.MakeRoom(length, sizeof(int));
        (Ground, Level, Passed) = (GC.AllocateUninitializedArray<int>(length), GC.AllocateUninitializedArray<int>(length), GC.AllocateUninitializedArray<int>(length));

        // Rows of levels start on a cache line, so that most vectors lie within one.
        lead = 2 * WidestVector - (int)(Marshal.UnsafeAddrOfPinnedArrayElement(Level, 0) / sizeof(int) % WidestVector);
        Close(0, RowStart(0));
        Close(RowStart(Grid.Height), length);
        work.For(Grid.Height, row => Rain(row, lowest));
        foreach (int sink in surface.Sinks)
            Ground[Slot(Grid.Row(sink), Grid.Column(sink))] |= DrainBit;
    }

    public Grid Grid => surface.Grid;

    public int[] Ground { get; }

    public int[] Level { get; }

    /// <summary>The low 31 bits of the water that has left each cell; see <see cref="Carry"/>.</summary>
    public int[] Passed { get; }

    public int RainUnits { get; }

    /// <summary>The size of one unit.</summary>
    public double Millimetres { get; }

    public long TotalRain { get; }

    public int ThirdLength { get; }

    /// <summary>Longer than a third, so that a wall lies between each and the next.</summary>
    public int ThirdPitch { get; }

    public int Pitch => 3 * ThirdPitch;

    public int RowStart(int row) => lead + (row + 1) * Pitch;

    /// <summary>Moves the top bit of each overflowing count into a table, which few cells ever need.</summary>
    public void Carry(int start, int count)
    {
        for (int slot = start; slot < start + count; slot++)
        {
            if (Passed[slot] >= 0)
                continue;
            Passed[slot] &= int.MaxValue;
            carried[slot] = carried.GetValueOrDefault(slot) + (1L << 31);
        }
    }

    /// <summary>The units of water that stand on each cell.</summary>
    public long[] Depths(Work work)
    {
        long[] depths = Grid.Allocate(0L);
        work.For(Grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            Span<long> cells = Grid.RowOf(depths, row);
            for (int column = 0; column < cells.Length; column++)
                cells[column] = Level[Slot(row, column)] - (Ground[Slot(row, column)] & ~DrainBit);
        });
        return depths;
    }

    /// <summary>The millimetres that have left each cell; NaN outside.</summary>
    public float[] PassedMillimetres(Work work)
    {
        float[] passed = Grid.Allocate(float.NaN);
        work.For(Grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            Span<float> cells = Grid.RowOf(passed, row);
            for (int column = 0; column < cells.Length; column++)
                cells[column] = Ground[Slot(row, column)] == Wall ? float.NaN : (float)(Passed[Slot(row, column)] * Millimetres);
        });
        foreach (var (slot, high) in carried)
        {
            var (row, place) = Math.DivRem(slot - RowStart(0), Pitch);
            passed[Grid.Cell(row, place % ThirdPitch * 3 + place / ThirdPitch)] = (float)((high + Passed[slot]) * Millimetres);
        }

        return passed;
    }

    [MethodImpl(Compile.Inline)]
    private int Slot(int row, int column) => RowStart(row) + column % 3 * ThirdPitch + column / 3;

    private void Close(int start, int end)
    {
        Ground.AsSpan(start..end).Fill(Wall);
        Level.AsSpan(start..end).Fill(Wall);
        Passed.AsSpan(start..end).Clear();
    }

    [MethodImpl(Compile.Hot)]
    private void Rain(int row, double lowest)
    {
        Close(RowStart(row), RowStart(row + 1));
        double unitsPerMetre = 1000 / Millimetres;
        for (int column = 0, cell = Grid.Cell(row, 0); column < Grid.Width; column++, cell++)
        {
            if (!surface.IsInside(cell))
                continue;
            int slot = Slot(row, column), ground = (int)((surface.Heights[cell] - lowest) * unitsPerMetre + 0.5);
            Ground[slot] = surface.IsEdge(cell) ? ground | DrainBit : ground;
            Level[slot] = ground + RainUnits;
        }
    }
}
