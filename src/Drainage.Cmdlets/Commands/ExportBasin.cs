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

    private void Write(Batch<Product> batch)
    {
        if (batch.Items.Any(input => input is Basin))
            WarnOfUnusedRule("basins that are found already", "Get-Watershed or Get-Subbasin");
        var added = new AddedProperties<Basin>(batch.Items.OfType<Basin>());
        batch.Target = ExportLayers(batch.First, "basins", ["basins"], Content, batch.Target);

        VectorLayer[] Content(Work work)
        {
            Basin[] basins = [.. batch.Items.SelectMany(input => BasinsOf(input, work))];
            return [added.AddTo(Layers.Of(basins, BasinShapes.Outlines(basins, work)), basins, work)];
        }
    }

    private Basin[] BasinsOf(Product input, Work work) =>
        input is Basin basin ? [basin] : Watersheds.AtMouths(NetworkOf(input, work), work);
}
