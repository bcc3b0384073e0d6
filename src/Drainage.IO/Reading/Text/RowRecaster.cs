namespace Drainage.IO.Reading.Text;

/// <summary>Turns the rows of a file's table, header and all, into those that are read as points.</summary>
internal delegate IEnumerable<TableRow> RowRecaster(IEnumerable<TableRow> rows);
