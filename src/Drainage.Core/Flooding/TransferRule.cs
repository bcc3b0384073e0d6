using Drainage.Execution;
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
internal sealed class TransferRule
{
    public const int BandRows = 32, LongestRound = BandRows / 2 - 2;

    private readonly IRowSweeper sweeper;
    private readonly int rows;
    private long moved;

    private TransferRule(IRowSweeper sweeper, int rows) => (this.sweeper, this.rows) = (sweeper, rows);

    /// <summary>The units of water that the last sweep of the last round moved.</summary>
    public long Moved => moved;

    private int Bands => (rows + BandRows - 1) / BandRows;

    /// <param name="leastTransfer">A cell that would send fewer units than this keeps them.</param>
    public static TransferRule For(WaterLayer water, VectorWidth width, int leastTransfer = 1)
    {
        IRowSweeper sweeper = width switch
        {
            VectorWidth.Bits512 => new RowSweeper<Lanes512>(water, leastTransfer),
            VectorWidth.Bits256 => new RowSweeper<Lanes256>(water, leastTransfer),
            VectorWidth.Bits128 => new RowSweeper<Lanes128>(water, leastTransfer),
            _ => new RowSweeper<OneLane>(water, leastTransfer),
        };
        return new(sweeper, water.Grid.Height);
    }

    /// <param name="rounds">
    /// The number of sweeps in each round. The next number is read only once <see cref="Moved"/> is up to date.
    /// </param>
    public void Run(IEnumerable<int> rounds, Work work) => Phases.Run(rounds.SelectMany(Round), Bands, work);

    /// <inheritdoc cref="IRowSweeper.Wake"/>
    public void Wake(int row) => sweeper.Wake(row);

    private IEnumerable<Phase> Round(int sweeps)
    {
        moved = 0;
        yield return new(Bands, band => Sweep(band * BandRows, (band + 1) * BandRows, inward: 1));
        yield return new(Bands + 1, border => Sweep(border * BandRows, border * BandRows, inward: -1));

        void Sweep(int first, int end, int inward)
        {
            ulong[] stirred = sweeper.NewRowOfBlocks();
            long last = 0;
            for (int sweep = 1; sweep <= sweeps; sweep++)
            {
                int margin = inward * sweep;
                last = sweeper.Sweep(Math.Max(0, first + margin), Math.Min(rows, end - margin), stirred);
            }

            Interlocked.Add(ref moved, last);
        }
    }
}
