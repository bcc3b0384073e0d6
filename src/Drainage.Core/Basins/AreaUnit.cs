namespace Drainage;

/// <summary>The unit of a list's published areas.</summary>
public enum AreaUnit
{
    SquareKilometre,
    SquareMile,
    Hectare,
    SquareMetre,
    Acre,
    SquareFoot,
}
