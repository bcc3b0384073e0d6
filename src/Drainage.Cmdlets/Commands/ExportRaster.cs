namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Raster", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRaster : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Raster InputObject { get; set; } = null!;

    [Parameter]
    public SwitchParameter Cog { get; set; }

    [Parameter]
    public DirectionEncoding Encoding { get; set; }

    protected override void ProcessRecord() => Export(InputObject, InputObject.Lineage, $"{InputObject.Quantity}.tif", Files, (target, work) =>
        RasterWriter.Write(target, InputObject is FlowDirection ? RasterContent.Of(Upstream.ToSingleFlow(InputObject, work), Encoding) : RasterContent.Of(InputObject), Cog, work));

    private string[] Files(string target)
    {
        RasterWriter.CheckFormat(target, Cog);
        return [target];
    }
}
