using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage;

/// <summary>How much drains through each cell.</summary>
public sealed class FlowAccumulation : Raster
{
    private readonly AccumulationUnit measure;
    private readonly Raster? weights;
    private readonly bool excludeSelf;

    /// <summary>Null where <see cref="Counts"/> is not.</summary>
    private readonly double[]? sums;

    /// <param name="weights">On the same grid; NaN counts as zero.</param>
    internal FlowAccumulation(FlowDirection flow, AccumulationUnit unit, Raster? weights, bool excludeSelf, Work work)
        : base(flow.Grid, flow.Lineage.Then(Describe(unit, weights, excludeSelf)))
    {
        Flow = flow;
        measure = unit;
        this.weights = weights;
        this.excludeSelf = excludeSelf;
        if (unit == AccumulationUnit.Cells && weights is null && flow.Spread is null)
            Counts = FlowSums.Cells(flow.Graph, work);
        else
            sums = Sum(work);
    }

    public override string Quantity => "accumulation";

    public override string Unit => (weights, measure) switch
    {
        (not null, _) => "",
        (_, AccumulationUnit.Cells) => "cells",
        _ => "km2",
    };

    internal FlowDirection Flow { get; }

    /// <summary>Cells, each one itself included; null where this holds anything but plain counts.</summary>
    internal int[]? Counts { get; }

    internal override Dem? SourceDem => Flow.SourceDem;

    internal override CellType Storage => Counts is null ? CellType.Float64 : CellType.Int32;

    internal override double ValueAt(int cell)
    {
        if (!Flow.Graph.IsInside(cell))
            return double.NaN;
        double sum = Counts?[cell] ?? sums![cell];
        return excludeSelf ? sum - OwnAmount(cell) : sum;
    }

    private static FormattableString Describe(AccumulationUnit unit, Raster? weights, bool excludeSelf)
    {
        string weighting = weights is null ? "" : $" -Weight '{weights.Name}'";
        return $"Get-FlowAccumulation -Unit {unit}{weighting}{(excludeSelf ? " -ExcludeSelf" : "")}";
    }

    private double[] Sum(Work work)
    {
        double[] amounts = Grid.Allocate(0.0);
        work.For(Height, row =>
        {
            int start = Grid.Cell(row, 0);
            for (int cell = start; cell < start + Width; cell++)
                amounts[cell] = OwnAmount(cell);
        });
        if (Flow.Spread is { } spread)
            spread.Sum(amounts, work);
        else
            FlowSums.Sum(Flow.Graph, amounts, work);
        return amounts;
    }

    private double OwnAmount(int cell)
    {
        double weight = weights?.ValueAt(cell) ?? 1;
        if (double.IsNaN(weight))
            return 0;
        return measure == AccumulationUnit.Cells ? weight : weight * Grid.SpacingAt(cell).SquareKilometres;
    }
}
