namespace Drainage.IO.Reading;

internal delegate void RowTaker(int row, int column, ReadOnlySpan<float> values);
