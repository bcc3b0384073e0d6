using Drainage.Execution;

namespace Drainage.Flooding;

/// <summary>
/// Solves a small or narrow flat exactly, as L·D·Lᵀ. Each row of L is stored from its earliest neighbour
/// on, as nothing fills in before that.
/// </summary>
internal sealed class SkylineSolver
{
    /// <summary>Beyond this many operations a cell, iterating is cheaper.</summary>
    private const int AffordableWork = 500;

    private readonly int[] first;

    /// <summary>Entry (row, column) is at <c>origin[row] + column</c>; the diagonal holds 1/D.</summary>
    private readonly int[] origin;
    private readonly double[] factor;

    [MethodImpl(Compile.Hot)]
    private SkylineSolver(FlatMatrix matrix, int[] first)
    {
        this.first = first;
        origin = new int[matrix.Count];
        int length = 0;
        for (int row = 0; row < matrix.Count; row++)
        {
            origin[row] = length - first[row];
            length += row - first[row] + 1;
        }

        factor = new double[length];

        for (int row = 0; row < matrix.Count; row++)
        {
            int own = origin[row];
            foreach (var (column, weight) in matrix.LinksOf(row))
                factor[own + column] -= weight;
            for (int column = first[row] + 1; column < row; column++)
            {
                int from = Math.Max(first[row], first[column]);
                Span<double> ownPart = factor.AsSpan(own + from, column - from);
                factor[own + column] -= Dot(ownPart, factor.AsSpan(origin[column] + from));
            }

            double pivot = matrix.Diagonal[row];
            for (int column = first[row]; column < row; column++)
            {
                double entry = factor[own + column];
                double scaled = entry * factor[origin[column] + column];
                factor[own + column] = scaled;
                pivot -= entry * scaled;
            }

            factor[own + row] = 1 / pivot;
        }
    }

    /// <summary>Null where the flat is too wide.</summary>
    [MethodImpl(Compile.Hot)]
    public static SkylineSolver? TryFactor(FlatMatrix matrix)
    {
        int[] first = new int[matrix.Count];
        double operations = 0;
        for (int row = 0; row < matrix.Count; row++)
        {
            first[row] = row;
            foreach (var link in matrix.LinksOf(row))
                first[row] = Math.Min(first[row], link.Cell);
            operations += 0.5 * (row - first[row]) * (row - first[row]);
        }

        return operations <= (double)AffordableWork * matrix.Count ? new(matrix, first) : null;
    }

    /// <summary>Summed in a fixed order, so the bits are the same on every processor.</summary>
    [MethodImpl(Compile.Inline)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double even = 0, odd = 0;
        int index = 0;
        for (; index + 1 < a.Length; index += 2)
        {
            even += a[index] * b[index];
            odd += a[index + 1] * b[index + 1];
        }

        return even + odd + (index < a.Length ? a[index] * b[index] : 0);
    }

    [MethodImpl(Compile.Hot)]
    public void Solve(double[] inflow, double[] potential)
    {
        for (int row = 0; row < first.Length; row++)
        {
            Span<double> entries = factor.AsSpan(origin[row] + first[row], row - first[row]);
            potential[row] = inflow[row] - Dot(entries, potential.AsSpan(first[row]));
        }

        for (int row = 0; row < first.Length; row++)
            potential[row] *= factor[origin[row] + row];
        for (int row = first.Length - 1; row > 0; row--)
        {
            double value = potential[row];
            for (int column = first[row], own = origin[row]; column < row; column++)
                potential[column] -= factor[own + column] * value;
        }
    }
}
