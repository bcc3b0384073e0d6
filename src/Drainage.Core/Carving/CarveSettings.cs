namespace Drainage.Carving;

/// <param name="MaxDepth">The most, in metres, that a search may lower a cell.</param>
/// <param name="MaxLength">The longest path, in metres, that a search may cut.</param>
internal sealed record CarveSettings(
    bool SkipFlats = false,
    bool SkipMean = false,
    double MaxDepth = double.PositiveInfinity,
    double MaxLength = double.PositiveInfinity);
