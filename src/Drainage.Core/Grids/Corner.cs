namespace Drainage.Grids;

/// <summary>The north-west corner of the cell at this row and column.</summary>
internal readonly record struct Corner(int Row, int Column);
