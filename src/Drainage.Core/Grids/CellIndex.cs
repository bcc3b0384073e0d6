namespace Drainage.Grids;

/// <summary>The row and column of a cell. In an outline the index stands for that cell's north-west corner.</summary>
internal readonly record struct CellIndex(int Row, int Column)
{
    public CellIndex Step(int direction) =>
        new(Row + Direction.RowStep[direction], Column + Direction.ColumnStep[direction]);
}
