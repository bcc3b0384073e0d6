namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Network", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportNetwork : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Product InputObject { get; set; } = null!;

    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long? Threshold { get; set; }

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? ThresholdArea { get; set; }

    protected override void ProcessRecord()
    {
        string[] layers = InputObject is FloodResult or StreamNetwork { Flood: not null } ? ["streams", "water"] : ["streams"];
        Export(InputObject, InputObject.Lineage, "network.gpkg", target => VectorWriter.Files(target, layers), (target, work) =>
            VectorWriter.Write(target, Layers.Of(Upstream.ToNetwork(InputObject, Thresholds.From(Threshold, ThresholdArea), work)), InputObject.Grid.Crs, work));
    }
}
