using System.Numerics;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Flooding;

/// <summary>
/// Algorithm 1 of Rueda et al. 2013. A wet cell sends its water, or half the difference in level if that
/// is less, to the neighbour with the steepest drop in water level; a drain sends all of it off the map.
/// </summary>
/// <remarks>
/// Sweeps run in rounds, so that rows stay in the cache and threads seldom wait. First each band of rows
/// takes all its sweeps, leaving out one more row on each side every time; then the wedges between bands
/// catch up. No row is ever more than one turn ahead of the next, and the order depends on the grid alone.
/// </remarks>
internal abstract class TransferRule
{
    public const int BandRows = 32, LongestRound = BandRows / 2 - 2;

    public static TransferRule For(WaterLayer water, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new TransferRule<Lanes512>(water),
        VectorWidth.Bits256 => new TransferRule<Lanes256>(water),
        VectorWidth.Bits128 => new TransferRule<Lanes128>(water),
        _ => new TransferRule<OneLane>(water),
    };

    /// <summary>The units of water that the last sweep of the last round moved.</summary>
    public abstract long Moved { get; }

    /// <param name="rounds">The sweeps of each round. The next is asked for once <see cref="Moved"/> is up to date.</param>
    public abstract void Run(IEnumerable<int> rounds, Work work);
}

/// <summary>
/// A block is one vector of each third of a row. It sleeps until water leaves a cell in or beside it,
/// since nothing else can set a resting cell moving; so skipping blocks changes no result.
/// Steps from a block are not bounds-checked: the layer keeps a wall around every third and row.
/// </summary>
internal sealed class TransferRule<T> : TransferRule
    where T : struct, ILanes<T>
{
    private readonly WaterLayer water;

    /// <summary>One bit for each block, with a spare word beside each row and a spare row at each end.</summary>
    private readonly ulong[] awake;
    private readonly int words;

    /// <summary>What a drop along a row, or to a corner, counts for beside one along a column.</summary>
    private readonly (float PerColumn, float PerCorner)[] weights;

    private long moved;

    public TransferRule(WaterLayer water)
    {
        this.water = water;
        int blocks = (water.ThirdLength + T.Count - 1) / T.Count;
        words = blocks / 64 + 1;
        LastWordBlocks = (1UL << blocks) - 1;
        awake = new ulong[(words + 2) * (water.Grid.Height + 2)];
        weights = [.. Enumerable.Range(0, water.Grid.Height).Select(water.Grid.Spacing).Select(row => ((float)(row.North / row.East), (float)(row.North / row.Diagonal)))];
        Array.Fill(awake, ulong.MaxValue);
    }

    public override long Moved => moved;

    private ulong LastWordBlocks { get; }

    private int Bands => (water.Grid.Height + BandRows - 1) / BandRows;

    public override void Run(IEnumerable<int> rounds, Work work) => Phases.Run(rounds.SelectMany(Round), Bands, work);

    private IEnumerable<Phase> Round(int sweeps)
    {
        moved = 0;
        yield return new(Bands, band => Sweep(band * BandRows, (band + 1) * BandRows, inward: 1));
        yield return new(Bands + 1, border => Sweep(border * BandRows, border * BandRows, inward: -1));

        void Sweep(int first, int end, int inward)
        {
            ulong[] stirred = new ulong[words + 2];
            long last = 0;
            for (int sweep = 1; sweep <= sweeps; sweep++)
                last = SweepRows(Math.Max(0, first + inward * sweep), Math.Min(water.Grid.Height, end - inward * sweep), stirred);
            Interlocked.Add(ref moved, last);
        }
    }

    [MethodImpl(Compile.Hot)]
    private long SweepRows(int firstRow, int endRow, ulong[] stirred)
    {
        long units = 0;
        for (int row = firstRow; row < endRow; row++)
        {
            int own = (row + 1) * (words + 2);
            for (int third = 0; third < 3; third++)
            {
                for (int word = 1; word <= words; word++)
                {
                    ulong blocks = (awake[own + word] | stirred[word]) & (word == words ? LastWordBlocks : ulong.MaxValue);
                    if (blocks != 0 && (blocks = Moving(row, third, word, blocks)) != 0)
                        units += Transfer(row, third, word, blocks, stirred);
                }
            }

            for (int word = 1; word <= words; word++)
            {
                awake[own + word] = stirred[word];
                awake[own + word - (words + 2)] |= stirred[word];
                awake[own + word + (words + 2)] |= stirred[word];
                stirred[word] = 0;
            }
        }

        return units;
    }

    /// <summary>
    /// Those of the blocks in which this third has water to send. Most that are awake have none, and finding
    /// that out takes a fifth of the work of a transfer and no branch.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private ulong Moving(int row, int third, int word, ulong blocks)
    {
        var (start, west, east) = Places(row, third, word);
        ref int level = ref water.Level[start], ground = ref water.Ground[start];
        nint pitch = water.Pitch;
        ulong moving = 0;
        for (; blocks != 0; blocks &= blocks - 1)
        {
            int block = BitOperations.TrailingZeroCount(blocks);
            nint along = block * T.Count;
            ref int cell = ref Unsafe.Add(ref level, along), north = ref Unsafe.Subtract(ref cell, pitch), south = ref Unsafe.Add(ref cell, pitch);
            T own = T.Load(ref cell, 0), floor = T.Load(ref ground, along);
            T above = T.Min(T.Load(ref north, 0), T.Min(T.Load(ref north, west), T.Load(ref north, east)));
            T below = T.Min(T.Load(ref south, 0), T.Min(T.Load(ref south, west), T.Load(ref south, east)));
            T lowest = T.Min(T.Min(above, below), T.Min(T.Load(ref cell, west), T.Load(ref cell, east)));

            // The sign is set where a cell is wet, and either drains or stands two units above a neighbour.
            T sends = ((floor & T.Of(int.MaxValue)) - own) & (floor | (lowest - own + T.Of(1)));
            moving |= (sends.Signs() != 0 ? 1UL : 0) << block;
        }

        return moving;
    }

    /// <summary>The first slot of a word of blocks in one third, and the steps to the cells on either side.</summary>
    [MethodImpl(Compile.Inline)]
    private (int Start, nint West, nint East) Places(int row, int third, int word)
    {
        int pitch = water.ThirdPitch;
        return (water.RowStart(row) + third * pitch + (word - 1) * 64 * T.Count, third == 0 ? 2 * pitch - 1 : -pitch, third == 2 ? 1 - 2 * pitch : pitch);
    }

    /// <summary>Gives one third of some blocks its turn, and notes in <paramref name="stirred"/> which to wake.</summary>
    [MethodImpl(Compile.Hot)]
    private long Transfer(int row, int third, int word, ulong blocks, ulong[] stirred)
    {
        var (start, west, east) = Places(row, third, word);
        ref int level = ref water.Level[start], ground = ref water.Ground[start], passed = ref water.Passed[start];
        nint pitch = water.Pitch;
        T perColumn = T.Of(weights[row].PerColumn), perCorner = T.Of(weights[row].PerCorner);
        T movedLow = T.Of(0), movedHigh = T.Of(0), overflow = T.Of(0);
        ulong atBorder = 0;
        stirred[word] |= blocks;
        uint borderLane = third == 0 ? 1u : third == 2 ? 1u << (T.Count - 1) : 0;

        for (; blocks != 0; blocks &= blocks - 1)
        {
            int block = BitOperations.TrailingZeroCount(blocks);
            nint along = block * T.Count;
            ref int cell = ref Unsafe.Add(ref level, along), north = ref Unsafe.Subtract(ref cell, pitch), south = ref Unsafe.Add(ref cell, pitch);
            T own = T.Load(ref cell, 0), floor = T.Load(ref ground, along);
            T drains = floor >> 31, depth = own - (floor & T.Of(int.MaxValue));

            T e = T.Load(ref cell, east), s = T.Load(ref south, 0);
            T se = T.Load(ref south, east), sw = T.Load(ref south, west), nw = T.Load(ref north, west);
            T inRow = T.Min(e, T.Load(ref cell, west)), inColumn = T.Min(s, T.Load(ref north, 0));
            T below = T.Min(se, sw), corner = T.Min(below, T.Min(nw, T.Load(ref north, east)));

            T rowHalf = (own - inRow) >> 1, columnHalf = (own - inColumn) >> 1, cornerHalf = (own - corner) >> 1;
            T rowSlope = T.FloatMultiply(T.ToFloat(rowHalf), perColumn), columnSlope = T.ToFloat(columnHalf);
            T byColumn = T.FloatLess(rowSlope, columnSlope);
            T byCorner = T.FloatLess(T.Select(byColumn, columnSlope, rowSlope), T.FloatMultiply(T.ToFloat(cornerHalf), perCorner));
            T half = T.Select(byCorner, cornerHalf, T.Select(byColumn, columnHalf, rowHalf));
            T amount = T.Select(drains, depth, T.Min(depth, T.Max(half, T.Of(0))));

            T sent = T.Except(amount, drains), toCorner = sent & byCorner, toSide = sent - toCorner;
            T toColumn = toSide & byColumn, toBelow = toCorner & T.Equal(below, corner);
            Share(toSide - toColumn, T.Equal(e, inRow), ref cell, east, ref cell, west);
            Share(toColumn, T.Equal(s, inColumn), ref south, 0, ref north, 0);
            Share(toBelow, T.Equal(se, corner), ref south, east, ref south, west);
            Share(toCorner - toBelow, T.Equal(nw, corner), ref north, west, ref north, east);
            (own - amount).Store(ref cell, 0);

            T total = T.Load(ref passed, along) + amount;
            total.Store(ref passed, along);
            movedLow += amount & T.Of(0xFFFF);
            movedHigh += amount >> 16;
            atBorder |= (((T.Of(0) - amount).Signs() & borderLane) != 0 ? 1UL : 0) << block;
            overflow |= total;
        }

        if (overflow.Signs() != 0)
            water.Carry(start, Math.Min(64 * T.Count, water.ThirdLength - (word - 1) * 64 * T.Count));
        stirred[word] |= third == 0 ? atBorder >> 1 : atBorder << 1;
        stirred[third == 0 ? word - 1 : word + 1] |= third == 0 ? atBorder << 63 : atBorder >> 63;
        return movedLow.Sum() + ((long)movedHigh.Sum() << 16);
    }

    /// <summary>Adds the water to the first neighbour where the mask is set, else to the second.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Share(T amount, T toFirst, ref int first, nint firstStep, ref int second, nint secondStep)
    {
        (T.Load(ref first, firstStep) + (amount & toFirst)).Store(ref first, firstStep);
        (T.Load(ref second, secondStep) + T.Except(amount, toFirst)).Store(ref second, secondStep);
    }
}
