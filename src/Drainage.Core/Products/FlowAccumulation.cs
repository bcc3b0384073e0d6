using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage;

/// <summary>How much drains through each cell.</summary>
public sealed class FlowAccumulation : Raster
{
    private readonly Func<int, double> valueAt;

    /// <param name="weights">On the same grid; NaN counts as zero.</param>
    internal FlowAccumulation(FlowDirection flow, AccumulationUnit unit, Raster? weights, bool excludeSelf, Work work)
        : base(flow.Grid, flow.Lineage.Then($"Get-FlowAccumulation -Unit {unit}{(weights is null ? "" : $" -Weight '{weights.Name}'")}{(excludeSelf ? " -ExcludeSelf" : "")}"))
    {
        Flow = flow;
        Unit = weights is not null ? "" : unit == AccumulationUnit.Cells ? "cells" : "km2";
        if (unit == AccumulationUnit.Cells && weights is null && flow.Spread is null)
        {
            int[] counts = Counts = FlowSums.Cells(flow.Graph, work);
            valueAt = cell => counts[cell] - (excludeSelf ? 1 : 0);
            return;
        }

        double[] sums = Grid.Allocate(0.0);
        work.For(Height, row =>
        {
            for (int cell = Grid.Cell(row, 0), end = cell + Width; cell < end; cell++)
                sums[cell] = Own(cell);
        });
        _ = flow.Spread?.Sum(sums, work) ?? FlowSums.Sum(flow.Graph, sums, work);
        valueAt = cell => sums[cell] - (excludeSelf ? Own(cell) : 0);

        double Own(int cell) =>
            (weights?.ValueAt(cell) is { } weight ? double.IsNaN(weight) ? 0 : weight : 1) * (unit == AccumulationUnit.Cells ? 1 : Grid.Spacing(Grid.Row(cell)).SquareKilometres);
    }

    public override string Quantity => "accumulation";

    public override string Unit { get; }

    internal FlowDirection Flow { get; }

    /// <summary>Cells, each one itself included; null where this holds anything but plain counts.</summary>
    internal int[]? Counts { get; }

    internal override Dem? SourceDem => Flow.SourceDem;

    internal override CellType Storage => Counts is null ? CellType.Float64 : CellType.Int32;

    internal override double ValueAt(int cell) => Flow.Graph.IsInside(cell) ? valueAt(cell) : double.NaN;
}
