namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Raster", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRaster : ExportCmdlet
{
    private readonly DemBatches<Basin> basins;

    public ExportRaster() => basins = new(Write);

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Product InputObject { get; set; } = null!;

    [Parameter]
    public DirectionEncoding Encoding { get; set; }

    [Parameter]
    public SwitchParameter Cog { get; set; }

    protected override void ProcessRecord()
    {
        if (InputObject is Basin basin)
            basins.Add(basin.Grid, basin);
        else
            Write(InputObject, (InputObject as Raster)?.Quantity ?? (InputObject is FloodResult ? "accumulation" : "streams"), Content);
    }

    protected override void EndProcessing() => basins.Finish();

    private RasterContent Content(Work work) => InputObject switch
    {
        FlowDirection => RasterContent.Of(MissingSteps.ToSingleFlow(InputObject, work), Encoding),
        FloodResult flood => RasterContent.Of(flood.Accumulation),
        StreamNetwork network => RasterContent.Of(network.ToRaster()),
        _ => RasterContent.Of((Raster)InputObject),
    };

    private void Write(Batch<Basin> batch) => batch.Target = Write(batch.Items[0], "basins", _ => RasterContent.Of(BasinShapes.ToRaster(batch.Items)), batch.Target);

    private string? Write(Product input, string quantity, Func<Work, RasterContent> content, string? earlier = null) =>
        Export(input, $"{quantity}.tif", target => RasterWriter.Files(target, Cog), (target, work) => RasterWriter.Write(target, content(work), Cog, work), earlier);
}
