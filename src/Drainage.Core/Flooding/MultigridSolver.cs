using System.Numerics.Tensors;
using Drainage.Execution;

namespace Drainage.Flooding;

/// <summary>
/// Solves L·φ = inflow on a flat of any size in near-linear time: conjugate gradients, preconditioned by
/// a W-cycle over blocks of 2 x 2 cells with symmetric Gauss-Seidel smoothing.
/// </summary>
internal sealed class MultigridSolver
{
    /// <summary>The water left unplaced, as a share of the inflow.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>Blocks are stiffer than the cells that they stand for. Any value under 2 keeps the cycle definite.</summary>
    private const double OverCorrection = 1.7;

    private const int MostIterations = 200;

    private readonly FlatMatrix matrix;
    private readonly SkylineSolver? exact;
    private readonly MultigridSolver? coarser;
    private readonly int[] blockOf = [];

    // Scratch for a cycle: one value a cell, then four a block.
    private readonly double[] sums = [], blockInflow = [], blockPotential = [], blockSecond = [], blockProduct = [];

    private MultigridSolver(FlatMatrix matrix, SkylineSolver? exact)
    {
        (this.matrix, this.exact) = (matrix, exact);
        if (exact is not null)
            return;
        (FlatMatrix coarse, blockOf) = matrix.Coarsen();
        coarser = new(coarse, SkylineSolver.TryFactor(coarse));
        sums = new double[matrix.Count];
        (blockInflow, blockPotential) = (new double[coarse.Count], new double[coarse.Count]);
        (blockSecond, blockProduct) = (new double[coarse.Count], new double[coarse.Count]);
    }

    /// <summary>Gives the potential, and uses up <paramref name="inflow"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public static double[] Solve(FlatMatrix matrix, double[] inflow, Work work)
    {
        double[] potential = new double[matrix.Count];
        if (SkylineSolver.TryFactor(matrix) is { } exact)
            exact.Solve(inflow, potential);
        else
            new MultigridSolver(matrix, null).Iterate(inflow, potential, work);
        return potential;
    }

    [MethodImpl(Compile.Hot)]
    private void Iterate(double[] residual, double[] potential, Work work)
    {
        double[] heading = new double[matrix.Count], scratch = new double[matrix.Count];
        double unplaced = 0, previous = double.PositiveInfinity;
        foreach (double inflow in residual)
            unplaced += inflow;
        double allowed = Tolerance * unplaced;
        for (int iteration = 0; iteration < MostIterations && unplaced > allowed; iteration++)
        {
            Cycle(residual, scratch, work);
            double agreement = SkylineSolver.Dot(residual, scratch), keep = agreement / previous;
            for (int cell = 0; cell < heading.Length; cell++)
                heading[cell] = scratch[cell] + keep * heading[cell];
            matrix.Multiply(heading, scratch);
            double step = agreement / SkylineSolver.Dot(heading, scratch);
            (previous, unplaced) = (agreement, 0);
            for (int cell = 0; cell < heading.Length; cell++)
            {
                potential[cell] += step * heading[cell];
                unplaced += Math.Abs(residual[cell] -= step * scratch[cell]);
            }
        }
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
            matrix.Scatter(cell, potential[cell] = (inflow[cell] + matrix.Gather(cell, potential)) * (1 / matrix.Diagonal[cell]), sums);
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
            matrix.Scatter(cell, potential[cell] = (inflow[cell] + matrix.Gather(cell, potential) + sums[cell]) * (1 / matrix.Diagonal[cell]), sums);
    }
}
