using System.Numerics;
using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// Flow that divides among lower neighbours on the filled surface. Flats, and so depressions, follow D8's
/// single direction. Shares are worked out again when needed, so a cell takes two bytes rather than 34.
/// </summary>
internal sealed class FlowSpread
{
    private const double FreemanExponent = 1.1;

    private readonly Surface filled;
    private readonly FlowMethod method;

    /// <summary>One bit for each neighbour that gets a share.</summary>
    private readonly byte[] receivers;

    private FlowSpread(Surface filled, FlowGraph single, FlowMethod method) =>
        (this.filled, LargestShares, this.method, receivers) = (filled, single, method, new byte[filled.Grid.Length]);

    public FlowGraph LargestShares { get; }

    public static FlowSpread Over(Surface surface, FlowMethod method, Work work)
    {
        Surface filled = DepressionFill.Fill(surface, work);
        var spread = new FlowSpread(filled, new(surface.Grid, FlatRouter.Route(surface, filled, work)), method);
        work.Progress.Begin("Dividing flow");
        work.For(surface.Grid.Height, spread.DivideRow);
        return spread;
    }

    /// <summary>Replaces each cell's own amount with that plus its shares of its donors'.</summary>
    [MethodImpl(Compile.Hot)]
    public double[] Sum(double[] amounts, Work work)
    {
        Grid grid = filled.Grid;
        work.Progress.Begin("Accumulating flow");
        byte[] waiting = new byte[grid.Length];
        for (int cell = 0; cell < waiting.Length; cell++)
        {
            for (int rest = receivers[cell]; rest != 0; rest &= rest - 1)
                waiting[cell + grid.Offsets[BitOperations.TrailingZeroCount(rest)]]++;
        }

        Span<double> shares = stackalloc double[Direction.Count];
        var ready = new Stack<int>(waiting.CellsWith(0));
        for (int turn = 0; ready.TryPop(out int cell); work.Poll(++turn))
        {
            if (receivers[cell] != 0)
                Share(cell, grid.Spacing(grid.Row(cell)), shares);
            for (int rest = receivers[cell]; rest != 0; rest &= rest - 1)
            {
                int direction = BitOperations.TrailingZeroCount(rest), receiver = cell + grid.Offsets[direction];
                amounts[receiver] += amounts[cell] * shares[direction];
                if (--waiting[receiver] == 0)
                    ready.Push(receiver);
            }
        }

        return amounts;
    }

    [MethodImpl(Compile.Hot)]
    private static bool Freeman(ReadOnlySpan<double> drops, Spacing spacing, Span<double> shares)
    {
        double total = 0;
        for (int direction = 0; direction < Direction.Count; direction++)
            total += shares[direction] = drops[direction] > 0 ? Math.Pow(drops[direction] / spacing.Towards(direction), FreemanExponent) : 0;
        for (int direction = 0; direction < Direction.Count && total > 0; direction++)
            shares[direction] /= total;
        return total > 0;
    }

    /// <summary>Finds the steepest of eight triangular facets, and divides by angle between its two neighbours.</summary>
    [MethodImpl(Compile.Hot)]
    private static bool Tarboton(ReadOnlySpan<double> drops, Spacing spacing, Span<double> shares)
    {
        (double Slope, int Side, int Corner, double Along, double Across) best = default;
        for (int facet = 0; facet < Direction.Count; facet++)
        {
            int side = (facet + 1) & 6, corner = facet | 1;
            double length = spacing.Towards(side), width = spacing.Towards(side ^ 2);
            double along = drops[side] / length, across = (drops[corner] - drops[side]) / width;
            (double slope, along, across) = across <= 0 ? (along, 1, 0)
                : across * length >= along * width ? (drops[corner] / spacing.Diagonal, length, width)
                : (Math.Sqrt(along * along + across * across), along, across);
            if (slope > best.Slope)
                best = (slope, side, corner, along, across);
        }

        if (best.Slope == 0)
            return false;
        shares[best.Corner] = Math.Min(1, Math.Atan2(best.Across, best.Along) / Math.Atan2(spacing.Towards(best.Side ^ 2), spacing.Towards(best.Side)));
        shares[best.Side] = 1 - shares[best.Corner];
        return true;
    }

    [MethodImpl(Compile.Hot)]
    private void DivideRow(int row)
    {
        Span<double> shares = stackalloc double[Direction.Count];
        byte[] largest = LargestShares.Directions;
        for (int cell = filled.Grid.Cell(row, 0), end = cell + filled.Grid.Width; cell < end; cell++)
        {
            if (!LargestShares.HasReceiver(cell))
                continue;
            Share(cell, filled.Grid.Spacing(row), shares);
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                receivers[cell] |= (byte)(shares[direction] > 0 ? 1 << direction : 0);
                largest[cell] = shares[direction] > shares[largest[cell]] ? (byte)direction : largest[cell];
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Share(int cell, Spacing spacing, Span<double> shares)
    {
        const double Cliff = -1e30;
        Span<double> drops = stackalloc double[Direction.Count];
        for (int direction = 0; direction < Direction.Count; direction++)
            drops[direction] = (double)filled.Heights[cell] - filled.Heights[cell + filled.Grid.Offsets[direction]] is var drop && double.IsNaN(drop) ? Cliff : drop;
        shares.Clear();
        if (!(method == FlowMethod.Mfd ? Freeman(drops, spacing, shares) : Tarboton(drops, spacing, shares)))
            shares[LargestShares.Directions[cell]] = 1;
    }
}
