using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Metres between the cell centres of one row.</summary>
internal readonly record struct Spacing(double East, double North)
{
    public double Diagonal { get; } = Math.Sqrt(East * East + North * North);

    public double SquareKilometres => East * North / 1e6;

    [MethodImpl(Compile.Inline)]
    public double Towards(int direction)
    {
        if (Direction.IsDiagonal(direction))
            return Diagonal;
        bool alongRow = (direction & 2) == 0;
        return alongRow ? East : North;
    }
}
