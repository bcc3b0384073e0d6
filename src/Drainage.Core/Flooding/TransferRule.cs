using System.Numerics;

namespace Drainage;

/// <summary>
/// Algorithm 1 of Rueda et al. 2013. A wet cell sends its water, or half the difference in level if that
/// is less, to the neighbour with the steepest drop in water level; a drain sends all of it off the map.
/// The order is fixed: even bands, then odd ones; in a band, row by row; in a row, third by third.
/// </summary>
internal abstract class TransferRule
{
    public static TransferRule For(WaterLayer water, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new TransferRule<Lanes512>(water),
        VectorWidth.Bits256 => new TransferRule<Lanes256>(water),
        VectorWidth.Bits128 => new TransferRule<Lanes128>(water),
        _ => new TransferRule<OneLane>(water),
    };

    /// <summary>Gives every cell one turn, and returns the units of water that moved.</summary>
    public abstract long Sweep(Work work);
}

/// <summary>
/// A block is one vector of each third of a row. It sleeps until water leaves a cell in or beside it,
/// since nothing else can set a resting cell moving; so skipping blocks changes no result.
/// </summary>
internal sealed class TransferRule<T> : TransferRule
    where T : struct, ILanes<T>
{
    public const int BandRows = 32;

    private readonly WaterLayer water;

    /// <summary>One bit for each block, with a spare word beside each row and a spare row at each end.</summary>
    private readonly ulong[] awake;
    private readonly int words;

    public TransferRule(WaterLayer water)
    {
        this.water = water;
        int blocks = (water.ThirdLength + T.Count - 1) / T.Count;
        words = blocks / 64 + 1;
        LastWordBlocks = (1UL << blocks) - 1;
        awake = new ulong[(words + 2) * (water.Grid.Height + 2)];
        Array.Fill(awake, ulong.MaxValue);
    }

    private ulong LastWordBlocks { get; }

    public override long Sweep(Work work)
    {
        int bands = (water.Grid.Height + BandRows - 1) / BandRows;
        long moved = 0;
        for (int parity = 0; parity < 2; parity++)
        {
            work.For(
                (bands + 1 - parity) / 2,
                () => new ulong[words + 2],
                (index, stirred) => Interlocked.Add(ref moved, SweepBand((2 * index + parity) * BandRows, stirred)));
        }

        return moved;
    }

    [MethodImpl(Compile.Hot)]
    private long SweepBand(int firstRow, ulong[] stirred)
    {
        long moved = 0;
        for (int row = firstRow; row < Math.Min(firstRow + BandRows, water.Grid.Height); row++)
        {
            int own = (row + 1) * (words + 2);
            Array.Clear(stirred);
            for (int third = 0; third < 3; third++)
            {
                for (int word = 1; word <= words; word++)
                {
                    ulong blocks = (awake[own + word] | stirred[word]) & (word == words ? LastWordBlocks : ulong.MaxValue);
                    if (blocks != 0)
                        moved += Transfer(row, third, word, blocks, stirred);
                }
            }

            for (int word = 1; word <= words; word++)
            {
                awake[own + word] = stirred[word];
                awake[own + word - (words + 2)] |= stirred[word];
                awake[own + word + (words + 2)] |= stirred[word];
            }
        }

        return moved;
    }

    /// <summary>Gives one third of some blocks its turn, and notes in <paramref name="stirred"/> which to wake.</summary>
    [MethodImpl(Compile.Hot)]
    private long Transfer(int row, int third, int word, ulong blocks, ulong[] stirred)
    {
        int[] level = water.Level, ground = water.Ground, passed = water.Passed;
        int pitch = water.Pitch, thirdPitch = water.ThirdPitch;
        int west = third == 0 ? 2 * thirdPitch - 1 : -thirdPitch, east = third == 2 ? 1 - 2 * thirdPitch : thirdPitch;
        int start = water.RowStart(row) + third * thirdPitch + (word - 1) * 64 * T.Count;
        Spacing spacing = water.Grid.Spacing(row);
        T perColumn = T.Of((float)(spacing.North / spacing.East)), perCorner = T.Of((float)(spacing.North / spacing.Diagonal));
        T movedLow = T.Of(0), movedHigh = T.Of(0), overflow = T.Of(0);
        ulong moving = 0, atBorder = 0;
        uint borderLane = third == 0 ? 1u : third == 2 ? 1u << (T.Count - 1) : 0;

        for (; blocks != 0; blocks &= blocks - 1)
        {
            int block = BitOperations.TrailingZeroCount(blocks), cell = start + block * T.Count, north = cell - pitch, south = cell + pitch;
            T own = T.Load(level, cell), floor = T.Load(ground, cell);
            T drains = floor >> 31, depth = own - (floor & T.Of(int.MaxValue));

            T e = T.Load(level, cell + east), s = T.Load(level, south);
            T se = T.Load(level, south + east), sw = T.Load(level, south + west), nw = T.Load(level, north + west);
            T inRow = T.Min(e, T.Load(level, cell + west)), inColumn = T.Min(s, T.Load(level, north));
            T below = T.Min(se, sw), corner = T.Min(below, T.Min(nw, T.Load(level, north + east)));

            T rowHalf = (own - inRow) >> 1, columnHalf = (own - inColumn) >> 1, cornerHalf = (own - corner) >> 1;
            T rowSlope = T.FloatMultiply(T.ToFloat(rowHalf), perColumn), columnSlope = T.ToFloat(columnHalf);
            T byColumn = T.FloatLess(rowSlope, columnSlope);
            T byCorner = T.FloatLess(T.Select(byColumn, columnSlope, rowSlope), T.FloatMultiply(T.ToFloat(cornerHalf), perCorner));
            T half = T.Select(byCorner, cornerHalf, T.Select(byColumn, columnHalf, rowHalf));
            T amount = T.Select(drains, depth, T.Min(depth, T.Max(half, T.Of(0))));

            T sent = T.Except(amount, drains), toCorner = sent & byCorner, toSide = sent - toCorner;
            T toColumn = toSide & byColumn, toBelow = toCorner & T.Equal(below, corner);
            Share(level, toSide - toColumn, T.Equal(e, inRow), cell + east, cell + west);
            Share(level, toColumn, T.Equal(s, inColumn), south, north);
            Share(level, toBelow, T.Equal(se, corner), south + east, south + west);
            Share(level, toCorner - toBelow, T.Equal(nw, corner), north + west, north + east);
            (own - amount).Store(level, cell);

            T total = T.Load(passed, cell) + amount;
            total.Store(passed, cell);
            movedLow += amount & T.Of(0xFFFF);
            movedHigh += amount >> 16;
            uint lanes = (T.Of(0) - amount).Signs();
            moving |= (lanes != 0 ? 1UL : 0) << block;
            atBorder |= ((lanes & borderLane) != 0 ? 1UL : 0) << block;
            overflow |= total;
        }

        if (overflow.Signs() != 0)
            water.Carry(start, Math.Min(64 * T.Count, water.ThirdLength - (word - 1) * 64 * T.Count));
        stirred[word] |= moving | (third == 0 ? atBorder >> 1 : atBorder << 1);
        stirred[third == 0 ? word - 1 : word + 1] |= third == 0 ? atBorder << 63 : atBorder >> 63;
        return movedLow.Sum() + ((long)movedHigh.Sum() << 16);
    }

    /// <summary>Adds the water to the first neighbour where the mask is set, else to the second.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Share(int[] level, T amount, T toFirst, int first, int second)
    {
        (T.Load(level, first) + (amount & toFirst)).Store(level, first);
        (T.Load(level, second) + T.Except(amount, toFirst)).Store(level, second);
    }
}
