namespace Drainage;

public enum AccumulationUnit
{
    Cells,
    SquareKilometres,
}
