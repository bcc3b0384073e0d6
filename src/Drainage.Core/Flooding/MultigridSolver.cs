using System.Numerics.Tensors;
using Drainage.Execution;

namespace Drainage.Flooding;

/// <summary>The φ of each cell of a flat.</summary>
/// <param name="IsSettled">False if the iterations ran out with more water unplaced than the tolerance.</param>
internal readonly record struct Potential(double[] Values, bool IsSettled);

/// <summary>
/// Solves L·φ = inflow on a flat of any size in near-linear time: conjugate gradients, preconditioned by
/// a W-cycle over blocks of 2 x 2 cells with symmetric Gauss-Seidel smoothing.
/// </summary>
internal sealed class MultigridSolver
{
    /// <summary>The water left unplaced, as a share of the inflow.</summary>
    public const double Tolerance = 1e-4;

    /// <summary>Blocks are stiffer than the cells that they stand for. Under 2, the cycle stays definite.</summary>
    private const double OverCorrection = 1.7;

    private readonly FlatMatrix matrix;
    private readonly SkylineSolver? exact;
    private readonly MultigridSolver? coarser;
    private readonly int[] blockOf = [];

    // Scratch for a cycle: one value a cell, then four a block.
    private readonly double[] sums = [], blockInflow = [], blockPotential = [], blockSecond = [], blockProduct = [];

    private MultigridSolver(FlatMatrix matrix, SkylineSolver? exact)
    {
        this.matrix = matrix;
        this.exact = exact;
        if (exact is not null)
            return;
        blockOf = new int[matrix.Count];
        FlatMatrix coarse = matrix.Coarsen(blockOf);
        coarser = new(coarse, SkylineSolver.TryFactor(coarse));
        sums = new double[matrix.Count];
        blockInflow = new double[coarse.Count];
        blockPotential = new double[coarse.Count];
        blockSecond = new double[coarse.Count];
        blockProduct = new double[coarse.Count];
    }

    /// <summary>Uses up <paramref name="inflow"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public static Potential Solve(FlatMatrix matrix, double[] inflow, int mostIterations, Work work)
    {
        if (SkylineSolver.TryFactor(matrix) is not { } exact)
            return new MultigridSolver(matrix, null).Iterate(inflow, mostIterations, work);
        double[] potential = new double[matrix.Count];
        exact.Solve(inflow, potential);
        return new(potential, IsSettled: true);
    }

    [MethodImpl(Compile.Hot)]
    private Potential Iterate(double[] residual, int mostIterations, Work work)
    {
        double[] potential = new double[matrix.Count];
        double[] heading = new double[matrix.Count], scratch = new double[matrix.Count];
        double unplaced = 0, previous = double.PositiveInfinity;
        foreach (double inflow in residual)
            unplaced += inflow;
        double allowed = Tolerance * unplaced;
        for (int iteration = 0; iteration < mostIterations && unplaced > allowed; iteration++)
        {
            Cycle(residual, scratch, work);
            double agreement = SkylineSolver.Dot(residual, scratch), keep = agreement / previous;
            for (int cell = 0; cell < heading.Length; cell++)
                heading[cell] = scratch[cell] + keep * heading[cell];

            matrix.Multiply(heading, scratch);
            double step = agreement / SkylineSolver.Dot(heading, scratch);
            previous = agreement;
            unplaced = 0;
            for (int cell = 0; cell < heading.Length; cell++)
            {
                potential[cell] += step * heading[cell];
                residual[cell] -= step * scratch[cell];
                unplaced += Math.Abs(residual[cell]);
            }
        }

        return new(potential, unplaced <= allowed);
    }

    /// <summary>Recurses once for each halving of the flat's width, so never deeply.</summary>
    [MethodImpl(Compile.Hot)]
    private void Cycle(double[] inflow, double[] potential, Work work)
    {
        if (coarser is null)
        {
            exact!.Solve(inflow, potential);
            return;
        }

        work.ThrowIfStopped();

        // After a forward sweep from zero, the residual is just what later cells add.
        Array.Clear(sums);
        for (int cell = 0; cell < matrix.Count; cell++)
        {
            double value = (inflow[cell] + matrix.Gather(cell, potential)) * (1 / matrix.Diagonal[cell]);
            potential[cell] = value;
            matrix.Scatter(cell, value, sums);
        }

        Array.Clear(blockInflow);
        for (int cell = 0; cell < matrix.Count; cell++)
            blockInflow[blockOf[cell]] += sums[cell];
        coarser.Cycle(blockInflow, blockPotential, work);
        if (coarser.exact is null)
        {
            coarser.matrix.Multiply(blockPotential, blockProduct);
            TensorPrimitives.Subtract(blockInflow, blockProduct, blockInflow);
            coarser.Cycle(blockInflow, blockSecond, work);
            TensorPrimitives.Add(blockPotential, blockSecond, blockPotential);
        }

        for (int cell = 0; cell < matrix.Count; cell++)
            potential[cell] += OverCorrection * blockPotential[blockOf[cell]];

        Array.Clear(sums);
        for (int cell = matrix.Count - 1; cell >= 0; cell--)
        {
            double value = (inflow[cell] + matrix.Gather(cell, potential) + sums[cell]) * (1 / matrix.Diagonal[cell]);
            potential[cell] = value;
            matrix.Scatter(cell, value, sums);
        }
    }
}
