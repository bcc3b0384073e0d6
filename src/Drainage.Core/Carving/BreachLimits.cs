namespace Drainage.Carving;

/// <param name="MaxLength">The longest channel from the bottom of a depression, in metres.</param>
/// <param name="MaxDepth">The most that a channel may lower a cell, in metres.</param>
internal readonly record struct BreachLimits(double MaxLength, double MaxDepth = double.PositiveInfinity);
