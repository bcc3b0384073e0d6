namespace Drainage.Tests;

public sealed class SheetTests
{
    [Fact]
    public void ALayerWithMoreRowsThanASheetIsRefused()
    {
        IEnumerable<Feature> rows = Enumerable.Repeat(new Feature(null, [1L]), 1 << 20);
        var layer = new VectorLayer("streams", Shape.None, [new("id", FieldType.Integer)], rows);
        string file = Path.GetTempFileName();
        Exception? error = Record.Exception(() => Sheets.Write(file, [layer], new()));
        File.Delete(file);
        Assert.Contains("1048575 rows", Assert.IsType<DrainageException>(error).Message);
    }

    [Theory]
    [InlineData(true, "2009-07-06", null, "2009/07/06 18:00:00", "2009-07-06T18:00:00.25+02:00")]
    [InlineData(false, "2009-07-06", "unknown")]
    [InlineData(false, "2009-13-06")]
    [InlineData(false, "2009-07-06-01")]
    [InlineData(false, null, null)]
    public void AColumnIsDatesOnlyIfAllItsValuesAre(bool areDates, params string?[] column) =>
        Assert.Equal(areDates, SheetCells.AreDates(column));
}
