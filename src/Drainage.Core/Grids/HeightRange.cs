namespace Drainage.Grids;

/// <summary>The lowest and highest height of a surface, and the number of its inside cells.</summary>
internal readonly record struct HeightRange(float Lowest, float Highest, long Cells);
