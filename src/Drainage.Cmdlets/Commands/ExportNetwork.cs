namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Network", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(FileInfo), typeof(DatabaseTable))]
public sealed class ExportNetwork : VectorExportCmdlet
{
    private readonly DemBatches<StreamSegment> segments;

    public ExportNetwork() => segments = new(Write);

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public Product? InputObject { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(Segment))]
    public StreamSegment? Segment { get; set; }

    protected override void ProcessRecord()
    {
        if (ParameterSetName == nameof(Segment))
        {
            segments.Add(Segment!.Network!.Grid, Segment);
            return;
        }

        bool hasWater = InputObject is FloodResult or StreamNetwork { Flood: not null } or Basin { Map.Network.Flood: not null };
        ExportLayers(InputObject!, "network", hasWater ? ["streams", "water"] : ["streams"], work => Layers.Of(NetworkOf(InputObject!, work)));
    }

    protected override void EndProcessing() => segments.Finish();

    private void Write(Batch<StreamSegment> batch) => batch.Target = ExportLayers(batch.Items[0].Network!, "network", ["streams"], _ => [Layers.Of(batch.Items)], batch.Target);
}
