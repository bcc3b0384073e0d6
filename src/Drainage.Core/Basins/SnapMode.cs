namespace Drainage;

public enum SnapMode
{
    /// <summary>The nearest stream cell.</summary>
    Nearest,

    /// <summary>The cell with the largest watershed.</summary>
    Largest,

    /// <summary>The cell whose watershed comes nearest to the gauge's published area.</summary>
    Area,
}
