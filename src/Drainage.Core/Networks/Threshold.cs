using Drainage.Grids;

namespace Drainage.Networks;

/// <summary>How much land must drain through a cell, itself included, for it to be a stream.</summary>
/// <param name="IsArea">Whether the value is in km² rather than cells.</param>
internal readonly record struct Threshold(double Value, bool IsArea = false)
{
    public static Threshold Default => new(200);

    public double InCells(Spacing spacing) => IsArea ? Value / spacing.SquareKilometres : Value;
}
