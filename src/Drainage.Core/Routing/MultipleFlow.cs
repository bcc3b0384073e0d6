using System.Numerics;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// Flow that divides among lower neighbours on the filled surface. Flats, and so depressions, follow D8's
/// single direction. Shares are worked out again when needed, so a cell takes two bytes rather than 34.
/// </summary>
internal sealed class MultipleFlow
{
    /// <summary>The drop to an outside cell, which gets no share.</summary>
    private const double Wall = -1e30;

    private readonly Surface filled;
    private readonly FlowMethod method;

    /// <summary>One bit for each neighbour that gets a share.</summary>
    private readonly byte[] receivers;

    public MultipleFlow(RoutedSurface surface, FlowMethod method, Work work)
    {
        this.method = method;
        filled = surface.Filled(work);
        LargestShares = new(filled.Grid, [.. surface.Graph(work).Directions]);
        receivers = new byte[filled.Grid.Length];
        work.Progress.Begin("Dividing flow");
        work.For(filled.Grid.Height, DivideRow);
    }

    public FlowGraph LargestShares { get; }

    /// <summary>Replaces each cell's own amount with that plus its shares of its donors'.</summary>
    [MethodImpl(Compile.Hot)]
    public void Sum(double[] amounts, Work work)
    {
        work.Progress.Begin("Accumulating flow");
        Grid grid = filled.Grid;
        byte[] waiting = CountDonors();
        var ready = new Stack<int>(waiting.CellsWith(0));
        Span<double> shares = stackalloc double[Direction.Count];
        for (int turn = 1; ready.Count > 0; turn++)
        {
            work.Poll(turn);
            int cell = ready.Pop();
            if (receivers[cell] != 0)
                Share(cell, grid.Spacing(grid.Row(cell)), shares);
            for (int rest = receivers[cell]; rest != 0; rest &= rest - 1)
            {
                int direction = BitOperations.TrailingZeroCount(rest);
                int receiver = cell + grid.Offsets[direction];
                amounts[receiver] += amounts[cell] * shares[direction];
                waiting[receiver]--;
                if (waiting[receiver] == 0)
                    ready.Push(receiver);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private byte[] CountDonors()
    {
        byte[] donors = new byte[receivers.Length];
        for (int cell = 0; cell < donors.Length; cell++)
        {
            for (int rest = receivers[cell]; rest != 0; rest &= rest - 1)
                donors[cell + filled.Grid.Offsets[BitOperations.TrailingZeroCount(rest)]]++;
        }

        return donors;
    }

    [MethodImpl(Compile.Hot)]
    private void DivideRow(int row)
    {
        Span<double> shares = stackalloc double[Direction.Count];
        byte[] largest = LargestShares.Directions;
        int start = filled.Grid.Cell(row, 0);
        for (int cell = start; cell < start + filled.Grid.Width; cell++)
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
        Span<double> drops = stackalloc double[Direction.Count];
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            double drop = (double)filled.Heights[cell] - filled.Heights[cell + filled.Grid.Offsets[direction]];
            drops[direction] = double.IsNaN(drop) ? Wall : drop;
        }

        shares.Clear();
        bool falls = method == FlowMethod.Mfd
            ? FlowShares.BySlope(drops, spacing, shares)
            : FlowShares.ByFacet(drops, spacing, shares);
        if (!falls)
            shares[LargestShares.Directions[cell]] = 1;
    }
}
