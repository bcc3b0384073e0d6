using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// The graph Laplacian of a set of cells in raster order. Each cell stores its four earlier neighbours,
/// west to north-east; where one is missing the entry points at the cell itself, with no weight.
/// </summary>
internal sealed class FlatMatrix
{
    public const int Earlier = 4;

    [MethodImpl(Compile.Hot)]
    public FlatMatrix(int count)
    {
        (Count, Places, Diagonal) = (count, new (int, int)[count], new double[count]);
        Links = new (int, float)[Earlier * count];
        for (int link = 0; link < Links.Length; link++)
            Links[link].Cell = link / Earlier;
    }

    public int Count { get; }

    public (int Row, int Column)[] Places { get; }

    /// <summary>The weights to all neighbours, and to the ways out.</summary>
    public double[] Diagonal { get; }

    public (int Cell, float Weight)[] Links { get; }

    /// <summary>Adds weight between a cell and its neighbour to the west, north-west, north or north-east.</summary>
    [MethodImpl(Compile.Inline)]
    public void Connect(int cell, int direction, int neighbour, float weight)
    {
        ref var link = ref Links[Earlier * cell + direction - Direction.West];
        link = (neighbour, link.Weight + weight);
    }

    /// <summary>The weighted sum of a cell's earlier neighbours.</summary>
    [MethodImpl(Compile.Inline)]
    public double Gather(int cell, double[] values)
    {
        ReadOnlySpan<(int Cell, float Weight)> links = Links.AsSpan(Earlier * cell, Earlier);
        return links[3].Weight * values[links[3].Cell] + links[2].Weight * values[links[2].Cell]
            + links[1].Weight * values[links[1].Cell] + links[0].Weight * values[links[0].Cell];
    }

    /// <summary>Adds a weighted value to a cell's earlier neighbours.</summary>
    [MethodImpl(Compile.Inline)]
    public void Scatter(int cell, double value, double[] sums)
    {
        ReadOnlySpan<(int Cell, float Weight)> links = Links.AsSpan(Earlier * cell, Earlier);
        sums[links[0].Cell] += links[0].Weight * value;
        sums[links[1].Cell] += links[1].Weight * value;
        sums[links[2].Cell] += links[2].Weight * value;
        sums[links[3].Cell] += links[3].Weight * value;
    }

    [MethodImpl(Compile.Hot)]
    public void Multiply(double[] values, double[] product)
    {
        for (int cell = 0; cell < Count; cell++)
        {
            product[cell] = Diagonal[cell] * values[cell] - Gather(cell, values);
            Scatter(cell, -values[cell], product);
        }
    }

    /// <summary>The matrix of blocks of 2 x 2 cells, and the block of each cell.</summary>
    [MethodImpl(Compile.Hot)]
    public (FlatMatrix Matrix, int[] BlockOf) Coarsen()
    {
        int[] blockOf = new int[Count];
        var coarse = new FlatMatrix(NumberBlocks(blockOf));
        for (int cell = 0; cell < Count; cell++)
        {
            int block = blockOf[cell];
            coarse.Places[block] = (Places[cell].Row >> 1, Places[cell].Column >> 1);
            coarse.Diagonal[block] += Diagonal[cell];
            foreach (var (neighbour, weight) in Links.AsSpan(Earlier * cell, Earlier))
            {
                int other = blockOf[neighbour];
                var (rows, columns) = (coarse.Places[other].Row - coarse.Places[block].Row, coarse.Places[other].Column - coarse.Places[block].Column);
                if (other == block)
                    coarse.Diagonal[block] -= 2 * weight;
                else if (rows == 0)
                    coarse.Connect(Math.Max(block, other), Direction.West, Math.Min(block, other), weight);
                else
                    coarse.Connect(block, Direction.North + columns, other, weight);
            }
        }

        return (coarse, blockOf);
    }

    /// <summary>Merges each even row with the odd one after it, so that blocks too come in raster order.</summary>
    [MethodImpl(Compile.Hot)]
    private int NumberBlocks(int[] blockOf)
    {
        int blocks = 0;
        for (int start = 0, end; start < Count; start = end)
        {
            int evenRow = Places[start].Row & ~1, middle = start;
            while (middle < Count && Places[middle].Row == evenRow)
                middle++;
            for (end = middle; end < Count && Places[end].Row == evenRow + 1;)
                end++;
            for (int upper = start, lower = middle, column = -1; upper < middle || lower < end;)
            {
                int cell = lower == end || (upper < middle && Places[upper].Column <= Places[lower].Column) ? upper++ : lower++;
                blocks += Places[cell].Column >> 1 != column ? 1 : 0;
                column = Places[cell].Column >> 1;
                blockOf[cell] = blocks - 1;
            }
        }

        return blocks;
    }
}
