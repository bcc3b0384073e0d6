namespace Drainage.Grids;

/// <summary>A cell's direction byte: a neighbour, clockwise from east, or why it has none.</summary>
internal static class Direction
{
    public const byte East = 0;
    public const byte SouthEast = 1;
    public const byte South = 2;
    public const byte SouthWest = 3;
    public const byte West = 4;
    public const byte NorthWest = 5;
    public const byte North = 6;
    public const byte NorthEast = 7;

    /// <summary>The number of neighbours. Codes from here up have no receiver.</summary>
    public const int Count = 8;

    /// <summary>Water leaves the terrain here.</summary>
    public const byte Outlet = 8;

    /// <summary>A pit or a cell of a flat, not yet routed.</summary>
    public const byte Undecided = 9;

    public const byte Outside = 10;

    public static ReadOnlySpan<sbyte> RowStep => [0, 1, 1, 1, 0, -1, -1, -1];

    public static ReadOnlySpan<sbyte> ColumnStep => [1, 1, 0, -1, -1, -1, 0, 1];

    public static byte Opposite(int direction) => (byte)(direction ^ 4);

    public static bool IsDiagonal(int direction) => (direction & 1) != 0;
}
