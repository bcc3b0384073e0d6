using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Metres between cell centres at one place.</summary>
/// <param name="Skew">
/// The cosine of the angle on the ground between a row and a column, eastward and northward. Away from its middle, an
/// equal-area projection shears its cells.
/// </param>
internal readonly record struct Spacing(double East, double North, double Skew = 0)
{
    private readonly double northEast = Math.Sqrt(East * East + North * North + 2 * Skew * East * North);
    private readonly double southEast = Math.Sqrt(East * East + North * North - 2 * Skew * East * North);

    /// <summary>The mean length of the two diagonals, for rules that treat all diagonal neighbours alike.</summary>
    public double Diagonal => (northEast + southEast) / 2;

    public double SquareKilometres { get; } = East * North * Math.Sqrt(1 - Skew * Skew) / 1e6;

    public double SquareMetres => SquareKilometres * 1e6;

    [MethodImpl(Compile.Inline)]
    public double Towards(int direction)
    {
        bool isFirstOfPair = (direction & 2) == 0;
        if (Direction.IsDiagonal(direction))
            return isFirstOfPair ? southEast : northEast;
        return isFirstOfPair ? East : North;
    }

    /// <summary>Metres across some rows southward and some columns eastward.</summary>
    public double Across(double rows, double columns)
    {
        double south = rows * North, east = columns * East;
        return double.Hypot(south * Math.Sqrt(1 - Skew * Skew), east - south * Skew);
    }

    /// <summary>Interpolates bilinearly between four spacings, given in raster order.</summary>
    [MethodImpl(Compile.Inline)]
    public static Spacing Blend(in Spacing a, in Spacing b, in Spacing c, in Spacing d, double across, double down)
    {
        return new(
            Mix(a.East, b.East, c.East, d.East),
            Mix(a.North, b.North, c.North, d.North),
            Mix(a.Skew, b.Skew, c.Skew, d.Skew));

        // This avoids double.Lerp, which may fuse its multiplication and addition on some processors but not on others.
        double Mix(double first, double second, double third, double fourth)
        {
            double upper = first + (second - first) * across, lower = third + (fourth - third) * across;
            return upper + (lower - upper) * down;
        }
    }

    /// <summary>Whether every distance is within a share of the other's.</summary>
    public bool IsNear(Spacing other, double share)
    {
        for (int direction = 0; direction < Direction.West; direction++)
        {
            if (!(Math.Abs(Towards(direction) / other.Towards(direction) - 1) <= share))
                return false;
        }

        return true;
    }
}
