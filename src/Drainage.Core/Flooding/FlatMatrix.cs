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
        Count = count;
        Places = new Corner[count];
        Diagonal = new double[count];
        Links = new Link[Earlier * count];
        for (int link = 0; link < Links.Length; link++)
            Links[link] = new(link / Earlier, 0);
    }

    public int Count { get; }

    public Corner[] Places { get; }

    /// <summary>The weights to all neighbours, and to the ways out.</summary>
    public double[] Diagonal { get; }

    public Link[] Links { get; }

    public ReadOnlySpan<Link> LinksOf(int cell) => Links.AsSpan(Earlier * cell, Earlier);

    /// <summary>Adds weight between a cell and its neighbour to the west, north-west, north or north-east.</summary>
    [MethodImpl(Compile.Inline)]
    public void Connect(int cell, int direction, int neighbour, float weight)
    {
        ref Link link = ref Links[Earlier * cell + direction - Direction.West];
        link = new(neighbour, link.Weight + weight);
    }

    /// <summary>The weighted sum of a cell's earlier neighbours.</summary>
    [MethodImpl(Compile.Inline)]
    public double Gather(int cell, double[] values)
    {
        ReadOnlySpan<Link> links = LinksOf(cell);
        return links[3].Weight * values[links[3].Cell] + links[2].Weight * values[links[2].Cell]
            + links[1].Weight * values[links[1].Cell] + links[0].Weight * values[links[0].Cell];
    }

    /// <summary>Adds a weighted value to a cell's earlier neighbours.</summary>
    [MethodImpl(Compile.Inline)]
    public void Scatter(int cell, double value, double[] sums)
    {
        ReadOnlySpan<Link> links = LinksOf(cell);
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

    /// <summary>The matrix of blocks of 2 x 2 cells.</summary>
    /// <param name="blockOf">Gets the block of each cell.</param>
    [MethodImpl(Compile.Hot)]
    public FlatMatrix Coarsen(int[] blockOf)
    {
        var coarse = new FlatMatrix(NumberBlocks(blockOf));
        for (int cell = 0; cell < Count; cell++)
        {
            int block = blockOf[cell];
            var place = new Corner(Places[cell].Row >> 1, Places[cell].Column >> 1);
            coarse.Places[block] = place;
            coarse.Diagonal[block] += Diagonal[cell];
            foreach (var (neighbour, weight) in LinksOf(cell))
            {
                int other = blockOf[neighbour];
                if (other == block)
                    coarse.Diagonal[block] -= 2 * weight;
                else if (coarse.Places[other].Row == place.Row)
                    coarse.Connect(Math.Max(block, other), Direction.West, Math.Min(block, other), weight);
                else
                    coarse.Connect(block, Direction.North + coarse.Places[other].Column - place.Column, other, weight);
            }
        }

        return coarse;
    }

    /// <summary>Merges each even row with the odd one after it, so that blocks too come in raster order.</summary>
    [MethodImpl(Compile.Hot)]
    private int NumberBlocks(int[] blockOf)
    {
        int blocks = 0, upper = 0;
        while (upper < Count)
        {
            int evenRow = Places[upper].Row & ~1;
            int middle = EndOfRow(upper, evenRow), end = EndOfRow(middle, evenRow + 1);
            int lower = middle, lastColumn = -1;
            while (upper < middle || lower < end)
            {
                bool takesUpper = lower == end || (upper < middle && Places[upper].Column <= Places[lower].Column);
                int cell = takesUpper ? upper : lower;
                int column = Places[cell].Column >> 1;
                blocks += column != lastColumn ? 1 : 0;
                blockOf[cell] = blocks - 1;
                lastColumn = column;
                upper += takesUpper ? 1 : 0;
                lower += takesUpper ? 0 : 1;
            }

            upper = end;
        }

        return blocks;
    }

    private int EndOfRow(int cell, int row)
    {
        while (cell < Count && Places[cell].Row == row)
            cell++;
        return cell;
    }

    public readonly record struct Link(int Cell, float Weight);
}
