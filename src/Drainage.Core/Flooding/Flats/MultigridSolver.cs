using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding.Flats;

/// <summary>
/// Solves a wide flat in near-linear time, by conjugate gradients with a multigrid cycle as the preconditioner. Only
/// φ is summed in double precision; the steps towards it take 24 bytes a cell.
/// </summary>
internal sealed class MultigridSolver
{
    /// <summary>The allowed sum of absolute residuals, as a share of the inflow.</summary>
    public const double Tolerance = 1e-4;

    private const int Lanes = RowLayout.Lanes;

    private readonly Run[] runs;
    private readonly long[] water;
    private readonly Work work;
    private readonly RowLayout layout;
    private readonly CellCouplings couplings;
    private readonly MultigridLevel<CellCouplings> cycle;
    private readonly float[] searchDirection;

    /// <summary>
    /// For each row, its first run, and the offset from a cell of the grid to its index in the arrays.
    /// </summary>
    private readonly int[] firstRun, shifts;

    /// <summary>
    /// A sum for each row. They are added in order, so the total does not depend on the number of threads.
    /// </summary>
    private readonly double[] rowSums;

    private MultigridSolver(in Flat flat, Work work)
    {
        this.work = work;
        runs = [.. flat.Runs];
        water = flat.Water;
        Grid grid = flat.Grid;
        int top = grid.Row(runs[0].Start), left = runs.Min(run => grid.Column(run.Start));
        firstRun = FirstRuns(runs, grid);
        int[] rowStarts = [.. Enumerable.Range(top, firstRun.Length - 1).Select(row => grid.Cell(row, left))];
        layout = new([.. rowStarts.Select(ColumnsUsed)]);
        shifts = [.. rowStarts.Select((start, row) => layout.Origin(row) - start)];
        rowSums = new double[layout.Rows];

        Garbage.MakeRoom(layout.Length, sizeof(float));
        ushort[] diagonal = new ushort[layout.Length];
        SumWeights(flat, diagonal);
        couplings = new(diagonal, flat.Weights);
        cycle = new(couplings, layout, work);
        searchDirection = new float[layout.Length];
    }

    /// <summary>
    /// The residual is stored as the cycle's input. The cycle's output serves as scratch space once it has been used.
    /// </summary>
    private float[] Residual => cycle.Inflow;

    private float[] Scratch => cycle.Values;

    /// <returns>False if the iterations ran out with the residual still above the tolerance.</returns>
    public static bool Solve(in Flat flat, int mostIterations, Work work) =>
        new MultigridSolver(flat, work).Iterate(mostIterations);

    private static int[] FirstRuns(Run[] runs, Grid grid)
    {
        IEnumerable<int> starts = Enumerable.Range(0, runs.Length)
            .Where(run => run == 0 || grid.Row(runs[run].Start) != grid.Row(runs[run - 1].Start));
        return [.. starts, runs.Length];
    }

    private ReadOnlySpan<Run> RunsOf(int row) => runs.AsSpan(firstRun[row]..firstRun[row + 1]);

    private Run ColumnsUsed(int start, int row) => new(RunsOf(row)[0].Start - start, RunsOf(row)[^1].End - start);

    [MethodImpl(Compile.Hot)]
    private void SumWeights(in Flat flat, ushort[] diagonal)
    {
        for (int row = 0; row < layout.Rows; row++)
        {
            foreach (Run run in RunsOf(row))
            {
                for (int cell = run.Start; cell < run.End; cell++)
                    diagonal[cell + shifts[row]] = (ushort)flat.Weights.Sum(flat.Level(cell));
            }
        }
    }

    private bool Iterate(int mostIterations)
    {
        double residualSum = SumRows(TakeInflow), allowed = Tolerance * residualSum, previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < mostIterations && residualSum > allowed; iteration++)
        {
            work.ThrowIfStopped();
            cycle.Cycle();
            double product = SumRows(ResidualProduct);
            float keep = (float)(product / previous);
            layout.ForRows(work, (first, end) => UpdateSearchDirection(first, end, keep));
            float step = (float)(product / SumRows(Multiply));
            residualSum = SumRows(row => Advance(row, step));
            previous = product;
        }

        return residualSum <= allowed;
    }

    private double SumRows(Func<int, double> sumOf)
    {
        layout.ForRows(work, [MethodImpl(Compile.Hot)] (first, end) =>
        {
            for (int row = first; row < end; row++)
                rowSums[row] = sumOf(row);
        });
        double total = 0;
        foreach (double sum in rowSums)
            total += sum;
        return total;
    }

    /// <summary>Moves a row's inflow into the residual, sets its φ to 0, and returns the sum of the inflow.</summary>
    [MethodImpl(Compile.Hot)]
    private double TakeInflow(int row)
    {
        double total = 0;
        foreach (Run run in RunsOf(row))
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                Residual[cell + shifts[row]] = water[cell];
                total += Math.Abs(water[cell]);
                water[cell] = 0;
            }
        }

        return total;
    }

    [MethodImpl(Compile.Inline)]
    private Run Indices(int row) =>
        new(layout.Origin(row) + layout.Columns(row).Start, layout.Origin(row) + layout.Columns(row).End);

    [MethodImpl(Compile.Hot)]
    private double ResidualProduct(int row)
    {
        var (start, end) = Indices(row);
        Vector256<float> sums = Vector256<float>.Zero;
        for (int index = start; index < end; index += Lanes)
            sums += Residual.At(index) * Scratch.At(index);
        return FixedSums.Across(sums);
    }

    [MethodImpl(Compile.Hot)]
    private void UpdateSearchDirection(int firstRow, int endRow, float keep)
    {
        for (int row = firstRow; row < endRow; row++)
        {
            var (start, end) = Indices(row);
            for (int index = start; index < end; index += Lanes)
                searchDirection.Put(index, Scratch.At(index) + keep * searchDirection.At(index));
        }
    }

    /// <summary>
    /// Multiplies the search direction by the matrix, and returns the dot product of the direction and that result.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private double Multiply(int row)
    {
        var start = Place.InRow(layout, row);
        Run columns = layout.Columns(row);
        Vector256<float> sums = Vector256<float>.Zero;
        for (int column = columns.Start; column < columns.End; column += Lanes)
        {
            Place place = start.At(column);
            Vector256<float> outflow = couplings.Outflow(searchDirection, place);
            Scratch.Put(place.Own, outflow);
            sums += outflow * searchDirection.At(place.Own);
        }

        return FixedSums.Across(sums);
    }

    /// <summary>
    /// Steps along the search direction, clears the scratch for the next cycle, and returns the sum of absolute
    /// residuals.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private double Advance(int row, float step)
    {
        foreach (Run run in RunsOf(row))
        {
            Span<double> potential = MemoryMarshal.Cast<long, double>(water.AsSpan(run.Start, run.Length));
            ReadOnlySpan<float> along = searchDirection.AsSpan(run.Start + shifts[row], potential.Length);
            for (int place = 0; place < potential.Length; place++)
                potential[place] += (double)step * along[place];
        }

        var (start, end) = Indices(row);
        Vector256<float> sums = Vector256<float>.Zero;
        for (int index = start; index < end; index += Lanes)
        {
            Vector256<float> residual = Residual.At(index) - step * Scratch.At(index);
            Residual.Put(index, residual);
            Scratch.Put(index, Vector256<float>.Zero);
            sums += Vector256.Abs(residual);
        }

        return FixedSums.Across(sums);
    }
}
