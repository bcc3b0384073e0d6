namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Basin", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo), typeof(DatabaseTable))]
public sealed class ExportBasin : VectorExportCmdlet
{
    private readonly DemBatches<Product> inputs;

    public ExportBasin() => inputs = new(Write);

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Product InputObject { get; set; } = null!;

    protected override void ProcessRecord() => inputs.Add(InputObject.Grid, InputObject);

    protected override void EndProcessing() => inputs.Finish();

    private void Write(Batch<Product> batch)
    {
        batch.Target = ExportLayers(batch.First, "basins", ["basins"], Content, batch.Target);

        VectorLayer[] Content(Work work)
        {
            Basin[] basins = [.. batch.Items.SelectMany(input => BasinsOf(input, work))];
            return [Layers.Of(basins, BasinShapes.Outlines(basins, work))];
        }
    }

    private Basin[] BasinsOf(Product input, Work work) =>
        input is Basin basin ? [basin] : Watersheds.AtMouths(NetworkOf(input, work), work);
}
