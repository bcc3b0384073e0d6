namespace Drainage.Tiling.Steps;

/// <summary>All that reaches a rim cell, and where it ends.</summary>
/// <param name="Rung">The highest that the cell may stand, if every step to it is to fall.</param>
/// <param name="Outlet">The key of the cell where its water leaves the terrain; -1 outside.</param>
internal record struct RimFlow(long Cells, double SquareKilometres, double LongestM, long Outlet, int Rung);
