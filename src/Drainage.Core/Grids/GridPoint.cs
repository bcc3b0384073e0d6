namespace Drainage.Grids;

/// <summary>A fractional row and column, where whole numbers are cell corners.</summary>
internal readonly record struct GridPoint(double Row, double Column);
