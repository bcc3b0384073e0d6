using System.Numerics;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Depressions;

/// <summary>
/// Labels each cell with a pit or outlet that it can run down to, and lists the passes between labels
/// (after Cordonnier et al. 2019). Equal heights rank by cell index, so flats need no special case.
/// Only a saddle, whose lower neighbours form separate groups, can join two catchments first; so only
/// saddles and outlets give passes, about two for each pit.
/// </summary>
internal sealed class PitCatchments : IStencil
{
    // The stencil leaves a code in each cell: one bit for each lower neighbour, then these.
    private const int LowerBits = 0xFF, OutletBit = 0x100;

    /// <summary>For each set of lower neighbours, one of every group that touch each other.</summary>
    private static readonly byte[] GroupLeaders = [.. Enumerable.Range(0, 256).Select(LeadersOf)];

    private readonly Surface surface;

    /// <param name="outletLabels">How many labels the outlets share, from 0 up. Pits follow.</param>
    /// <param name="outletLabel">The label of an edge or sink cell.</param>
    public PitCatchments(Surface surface, int outletLabels, Func<int, int> outletLabel, Work work)
    {
        Grid grid = surface.Grid;
        this.surface = surface;
        Labels = Labels.Allocate(grid);
        Stencil.Run(grid, this, work);
        foreach (int sink in surface.Sinks)
            Labels.Entries[sink] |= OutletBit;

        var notable = new (int Cell, int Code)[grid.BandCount][];
        work.For(grid.BandCount, () => new (int, int)[grid.Width + 1], (band, found) => notable[band] = Link(grid.Band(band), found));
        Count = outletLabels;
        foreach (var cells in notable)
            Count = Number(cells, Count, outletLabel);
        Labels.Resolve(grid, work);

        Saddles = new List<Saddle>[grid.BandCount];
        work.For(grid.BandCount, band => Saddles[band] = PassesAt(notable[band]));
    }

    /// <summary>Outside cells have label 0.</summary>
    public Labels Labels { get; }

    public int Count { get; }

    public List<Saddle>[] Saddles { get; }

    [MethodImpl(Compile.Hot)]
    public void Apply<T>(int row, int start, int end)
        where T : struct, ILanes<T>
    {
        float[] heights = surface.Heights;
        int[] codes = Labels.Entries, offsets = surface.Grid.Offsets;
        for (int cell = start; cell < end; cell += T.Count)
        {
            T height = T.Load(heights, cell), inside = T.FloatEqual(height, height), interior = inside, code = T.Of(0), bit = T.Of(1);
            for (int direction = 0; direction < Direction.West; direction++, bit += bit)
            {
                T later = T.Load(heights, cell + offsets[direction]);
                code |= T.FloatLess(later, height) & bit;
                interior &= T.FloatEqual(later, later);
            }

            for (int direction = Direction.West; direction < Direction.Count; direction++, bit += bit)
            {
                T earlier = T.Load(heights, cell + offsets[direction]);
                code |= T.FloatLessOrEqual(earlier, height) & bit;
                interior &= T.FloatEqual(earlier, earlier);
            }

            T.Select(inside, code | T.Except(T.Of(OutletBit), interior), T.Of(~0)).Store(ref codes[cell], 0);
        }
    }

    private static byte LeadersOf(int lower)
    {
        var groups = new DisjointSets(Direction.Count);
        int leaders = 0;
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            // A side neighbour also touches the next side neighbour, across the corner between them.
            for (int turn = 1; turn <= (Direction.IsDiagonal(direction) ? 1 : 2); turn++)
            {
                if (((lower >> direction) & (lower >> ((direction + turn) & 7)) & 1) != 0)
                    groups.Join(direction, (direction + turn) & 7);
            }
        }

        for (int direction = 0; direction < Direction.Count; direction++)
            leaders |= lower & (1 << groups.Find(direction));
        return (byte)leaders;
    }

    /// <summary>Turns codes into links to a lower neighbour, and gives the pits, saddles and outlets.</summary>
    [MethodImpl(Compile.Hot)]
    private (int Cell, int Code)[] Link(Band band, (int Cell, int Code)[] found)
    {
        Grid grid = surface.Grid;
        int[] entries = Labels.Entries, offsets = grid.Offsets;
        byte[] leaders = GroupLeaders;
        var notable = new List<(int, int)>();
        for (int row = band.FirstRow; row < band.EndRow; row++)
        {
            int count = 0;
            for (int cell = grid.Cell(row, 0), end = cell + grid.Width; cell < end; cell++)
            {
                int code = entries[cell];
                if (code < 0)
                    continue;

                // The highest bit is a neighbour to the north, whose chain is shortened just before ours.
                entries[cell] = cell + offsets[BitOperations.Log2((uint)code)];
                found[count] = (cell, code);
                count += (BitOperations.PopCount(leaders[code & LowerBits]) != 1) | (code >= OutletBit) ? 1 : 0;
            }

            notable.AddRange(found.AsSpan(0, count));
        }

        return [.. notable];
    }

    [MethodImpl(Compile.Hot)]
    private int Number((int Cell, int Code)[] notable, int next, Func<int, int> outletLabel)
    {
        Labels labels = Labels;
        foreach (var (cell, code) in notable)
        {
            if (code == 0)
                labels[cell] = next++;
            else if (code >= OutletBit)
                labels[cell] = outletLabel(cell);
        }

        return next;
    }

    [MethodImpl(Compile.Hot)]
    private List<Saddle> PassesAt((int Cell, int Code)[] notable)
    {
        var passes = new List<Saddle>(notable.Length);
        foreach (var (cell, code) in notable)
        {
            int own = Labels[cell];
            for (int rest = GroupLeaders[code & LowerBits]; rest != 0; rest &= rest - 1)
            {
                int other = Labels[cell + surface.Grid.Offsets[BitOperations.TrailingZeroCount(rest)]];
                if (other != own)
                    passes.Add(new(surface.Heights[cell], own, other));
            }
        }

        return passes;
    }
}
