namespace Drainage.Depressions;

/// <summary>Water at this height can cross between two catchments.</summary>
internal readonly record struct Saddle(float Height, int From, int To);
