namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Raster", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRaster : ExportCmdlet
{
    private readonly DemBatches<Basin> basins;

    public ExportRaster() => basins = new(Write);

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Takes(typeof(Product))]
    public Product InputObject { get; set; } = null!;

    [Parameter]
    public DirectionEncoding Encoding { get; set; }

    [Parameter]
    public SwitchParameter Cog { get; set; }

    protected override void EndProcessing()
    {
        basins.Finish();
        WarnIfGivenNothing();
    }

    private protected override void ProcessInput()
    {
        const string Reason = "on a raster that holds no directions. Pipe in Get-FlowDirection, or leave it out.";
        if (InputObject is not FlowDirection)
            WarnOfUnused(Reason, nameof(Encoding));
        if (InputObject is Basin basin)
            basins.Add(basin, basin);
        else
            Write(InputObject, QuantityOf(InputObject), Content);
    }

    private static string QuantityOf(Product input) => input switch
    {
        Raster raster => raster.Quantity,
        FloodResult => "accumulation",
        _ => "streams",
    };

    private RasterContent Content(Work work) => InputObject switch
    {
        FlowDirection => RasterContent.Of(MissingSteps.ToSingleFlow(InputObject, work), Encoding),
        FloodResult flood => RasterContent.Of(flood.Accumulation),
        StreamNetwork network => RasterContent.Of(network.ToRaster()),
        _ => RasterContent.Of((Raster)InputObject),
    };

    private void Write(Batch<Basin> batch)
    {
        batch.Target = Write(batch.First, "basins", BasinIds, batch.Target);

        RasterContent BasinIds(Work work)
        {
            Omissions.WarnIfIdsRepeat(batch.Items, work);
            return RasterContent.Of(BasinShapes.ToRaster(batch.Items));
        }
    }

    private string? Write(Product input, string quantity, Func<Work, RasterContent> content, string? earlier = null)
    {
        return Export(input, $"{quantity}.tif", target => RasterWriter.Files(target, Cog), WriteFile, earlier);

        void WriteFile(string target, Work work) => RasterWriter.Write(target, content(work), Cog, work);
    }
}
