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

    private void Write(Batch<Product> batch) => batch.Target = ExportLayers(batch.Items[0], "basins", ["basins"], work =>
    {
        Basin[] basins = [.. batch.Items.SelectMany(input => input is Basin basin ? [basin] : Watersheds.AtMouths(NetworkOf(input, work), work))];
        return [Layers.Of(basins, BasinShapes.Outlines(basins, work))];
    }, batch.Target);
}
