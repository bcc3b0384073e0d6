namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Basin", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo), typeof(DatabaseTable))]
public sealed class ExportBasin : VectorExportCmdlet
{
    private readonly DemBatches<Product> inputs;

    public ExportBasin() => inputs = new(Write);

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Takes(typeof(Product))]
    public Product InputObject { get; set; } = null!;

    protected override void EndProcessing()
    {
        inputs.Finish();
        WarnIfGivenNothing();
    }

    private protected override void ProcessInput() => inputs.Add(InputObject, InputObject);

    private static Dictionary<string, string> FigureFieldsOf(Basin[] basins) => basins
        .SelectMany(basin => basin.RasterFigures)
        .DistinctBy(figure => figure.Property, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(figure => figure.Property, figure => figure.Field, StringComparer.OrdinalIgnoreCase);

    private void Write(Batch<Product> batch)
    {
        if (batch.Items.Any(input => input is Basin))
            WarnOfUnusedRule("basins that are found already", "Get-Watershed or Get-Subbasin");
        Basin[] given = [.. batch.Items.OfType<Basin>()];
        var added = new AddedProperties<Basin>(given) { FigureFields = FigureFieldsOf(given) };
        batch.Target = ExportLayers(batch.First, "basins", ["basins"], Content, batch.Target);

        VectorLayer[] Content(Work work)
        {
            Basin[] basins = [.. batch.Items.SelectMany(input => BasinsOf(input, work))];
            List<Polygon>[]? outlines = TargetHoldsShapes ? BasinShapes.Outlines(basins, work) : null;
            return [added.AddTo(BasinLayer.Of(basins, outlines), basins, work)];
        }
    }

    private Basin[] BasinsOf(Product input, Work work) =>
        input is Basin basin ? [basin] : Watersheds.AtMouths(NetworkOf(input, work), work);
}
