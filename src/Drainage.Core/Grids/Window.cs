namespace Drainage.Grids;

/// <summary>A rectangle of cells.</summary>
internal readonly record struct Window(int Row, int Column, int Height, int Width)
{
    public int EndRow => Row + Height;

    public int EndColumn => Column + Width;

    public bool IsEmpty => Height <= 0 || Width <= 0;

    public bool Contains(int row, int column) => row >= Row && row < EndRow && column >= Column && column < EndColumn;

    public Window Grow(int cells) => new(Row - cells, Column - cells, Height + 2 * cells, Width + 2 * cells);

    public Window Shift(int rows, int columns) => this with { Row = Row + rows, Column = Column + columns };

    /// <summary>The smallest window that holds both.</summary>
    public Window Union(Window other)
    {
        if (IsEmpty || other.IsEmpty)
            return IsEmpty ? other : this;
        int row = Math.Min(Row, other.Row);
        int column = Math.Min(Column, other.Column);
        return new(row, column, Math.Max(EndRow, other.EndRow) - row, Math.Max(EndColumn, other.EndColumn) - column);
    }

    public Window Within(Window other)
    {
        int row = Math.Max(Row, other.Row);
        int column = Math.Max(Column, other.Column);
        return new(row, column, Math.Min(EndRow, other.EndRow) - row, Math.Min(EndColumn, other.EndColumn) - column);
    }
}
