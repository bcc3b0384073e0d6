using System.Globalization;
using System.Text.RegularExpressions;
using Drainage.IO.Gdal;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>Finds the table of outlets in an Excel workbook.</summary>
internal static partial class Workbook
{
    public static bool Is(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm";

    /// <param name="sheetName">Null for the one sheet that has coordinates.</param>
    public static OutletTable Read(string path, string? sheetName, Work work)
    {
        ZipContents.RequireWithin(path, OutletTable.MostBytes);

        // Left to itself, GDAL takes a title for the header, and gives a whole column one type.
        using var scope = new GdalScope(("OGR_XLSX_HEADERS", "DISABLE"), ("OGR_XLSX_FIELD_TYPES", "STRING"));
        using var dataset = Dataset.OpenVector(path, ["XLSX"]);
        LayerReader[] sheets = LayerReader.All(dataset);
        var tables = new Dictionary<LayerReader, OutletTable>();
        foreach (LayerReader sheet in sheets.Where(IsWanted))
        {
            string source = sheets.Length > 1 ? $"{path}, sheet {sheet.Name}" : path;
            if (OutletTable.Find(source, TableKind.Sheet, RowsOf(sheet, work)) is { } table)
                tables[sheet] = table;
        }

        if (tables.Count > 1)
            throw InSeveralSheets(path, tables.Keys);
        return tables.Values.SingleOrDefault() ?? throw InNoSheet(path, sheetName, sheets);

        bool IsWanted(LayerReader sheet) => sheetName?.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase) ?? true;
    }

    private static List<TableRow> RowsOf(LayerReader sheet, Work work)
    {
        IEnumerable<TableRow> rows = sheet.ReadRows(work)
            .Select((cells, index) => new TableRow(index + 1, Array.ConvertAll(cells, AsShown)));
        return [.. rows.Where(row => !row.IsBlankFrom(column: 0))];
    }

    private static string AsShown(string cell) => StoredForm().IsMatch(cell)
        ? Invariant($"{double.Parse(cell, CultureInfo.InvariantCulture)}")
        : cell.Trim();

    /// <summary>Programs store 1030500 as 1030500.0 or 1.0305E6, and 2.1 as 2.1000000000000001.</summary>
    [GeneratedRegex(@"^-?([1-9][0-9]*\.0|[0-9]\.[0-9]+[Ee][-+]?[0-9]+|[0-9]+\.[0-9]{12,})$")]
    private static partial Regex StoredForm();

    private static string Names(IEnumerable<LayerReader> sheets) =>
        string.Join(", ", sheets.Select(sheet => sheet.Name));

    private static DrainageException InSeveralSheets(string path, IEnumerable<LayerReader> sheets) => new(
        ErrorId.UnreadableVector,
        new(Problem.SeveralSheets, $"'{path}' has coordinates in several sheets: {Names(sheets)}."));

    private static DrainageException InNoSheet(string path, string? sheetName, LayerReader[] sheets)
    {
        string where = sheetName is null ? "" : $" in a sheet '{sheetName}'";
        string cause = $"'{path}' has no header with coordinates{where}. Its sheets are: {Names(sheets)}.";
        return new(ErrorId.UnreadableVector, new(Problem.NoSheetOfPoints, cause));
    }
}
