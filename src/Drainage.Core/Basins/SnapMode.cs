namespace Drainage;

public enum SnapMode
{
    /// <summary>The nearest stream cell.</summary>
    Nearest,

    /// <summary>The cell with the largest watershed.</summary>
    Largest,
}
