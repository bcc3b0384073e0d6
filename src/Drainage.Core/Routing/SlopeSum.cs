using System.Numerics;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// A quick sum along flow that divides among all lower neighbours on the filled surface, in proportion to the slope
/// itself where <see cref="FlowSpread"/> takes a power of it. Flats follow D8. It works in singles, on one thread.
/// </summary>
internal sealed class SlopeSum
{
    /// <summary>In place of the donors that a cell waits for, once it has passed its amount on.</summary>
    private const byte Passed = byte.MaxValue;

    private readonly Surface filled;
    private readonly SlopeShares shares;
    private readonly float[] amounts;
    private readonly byte[] waiting;

    /// <summary>The cells that wait for no donor, in a stack.</summary>
    private int[] ready;

    private SlopeSum(RoutedSurface surface, float[] amounts, Work work)
    {
        this.amounts = amounts;
        filled = surface.Filled(work);
        FlowGraph graph = surface.Graph(work);
        shares = new(filled, work);
        waiting = filled.Grid.Allocate(Passed);
        ready = new int[filled.Grid.Stride];
        work.ForBands(filled.Grid, band => FollowOnFlats(graph.Directions, band));
        work.For(filled.Grid.Height, CountDonors);
    }

    /// <summary>Replaces each cell's own amount with that plus its shares of its donors'.</summary>
    public static float[] Accumulate(RoutedSurface surface, float[] amounts, Work work)
    {
        var sum = new SlopeSum(surface, amounts, work);
        work.Progress.Begin("Accumulating flow");
        for (int row = 0; row < surface.Ground.Grid.Height; row++)
            sum.PassFrom(row, work);
        return amounts;
    }

    /// <summary>An outlet gets no receiver, and a cell of a flat gets that of D8.</summary>
    [MethodImpl(Compile.Hot)]
    private void FollowOnFlats(byte[] directions, Band band)
    {
        byte[] receivers = shares.Receivers;
        for (int cell = band.Start; cell < band.End; cell++)
        {
            if (receivers[cell] == 0 | directions[cell] >= Direction.Count)
                receivers[cell] = (byte)(1 << directions[cell]);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void CountDonors(int row)
    {
        byte[] receivers = shares.Receivers;
        int[] offsets = filled.Grid.Offsets;
        int cell = filled.Grid.Cell(row, 0);
        int end = cell + filled.Grid.Width;
        for (; cell <= end - Vector<byte>.Count; cell += Vector<byte>.Count)
        {
            // A comparison that holds gives -1.
            Vector<byte> count = Vector<byte>.Zero;
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                var towardsCell = new Vector<byte>((byte)(1 << Direction.Opposite(direction)));
                var neighbours = new Vector<byte>(receivers, cell + offsets[direction]);
                count -= Vector.Equals(neighbours & towardsCell, towardsCell);
            }

            count.CopyTo(waiting, cell);
        }

        for (; cell < end; cell++)
        {
            int count = 0;
            for (int direction = 0; direction < Direction.Count; direction++)
                count += (receivers[cell + offsets[direction]] >> Direction.Opposite(direction)) & 1;
            waiting[cell] = (byte)count;
        }
    }

    /// <summary>Kahn's algorithm from the sources in one row, as far as it will go.</summary>
    [MethodImpl(Compile.Hot)]
    private void PassFrom(int row, Work work)
    {
        int start = filled.Grid.Cell(row, 0);
        int count = 0;
        for (int cell = start; cell < start + filled.Grid.Width; cell++)
        {
            ready[count] = cell;
            count += waiting[cell] == 0 ? 1 : 0;
        }

        for (int turn = 0; count > 0; turn++)
        {
            work.Poll(turn);
            if (count + Direction.Count > ready.Length)
                Array.Resize(ref ready, 2 * (count + Direction.Count));
            count = PassLast(count);
        }
    }

    /// <summary>Each receiver is written to the stack and kept only if ready. Gives the stack's new size.</summary>
    [MethodImpl(Compile.Inline)]
    private int PassLast(int count)
    {
        float[] heights = filled.Heights;
        int[] offsets = filled.Grid.Offsets;
        count--;
        int cell = ready[count];
        waiting[cell] = Passed;
        float total = shares.TotalSlopes[cell];
        float perSlope = total > 0 ? amounts[cell] / total : 0;
        float whole = total > 0 ? 0 : amounts[cell];
        int distances = filled.Grid.Row(cell) * Direction.Count;
        for (int rest = shares.Receivers[cell]; rest != 0; rest &= rest - 1)
        {
            int direction = BitOperations.TrailingZeroCount(rest);
            int receiver = cell + offsets[direction];
            float slope = (heights[cell] - heights[receiver]) * shares.PerMetre[distances + direction];
            amounts[receiver] += whole + slope * perSlope;
            waiting[receiver]--;
            ready[count] = receiver;
            count += waiting[receiver] == 0 ? 1 : 0;
        }

        return count;
    }
}
