namespace Drainage;

/// <summary>Which of the depressions that streams cross are given as water. The streams are the same for all.</summary>
public enum DepressionFilter
{
    /// <summary>Those that are too deep for the DEM's noise to explain.</summary>
    Significant,

    All,

    None,
}
