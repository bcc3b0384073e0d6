namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Network", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(FileInfo), typeof(DatabaseTable))]
public sealed class ExportNetwork : VectorExportCmdlet
{
    private readonly DemBatches<StreamSegment> segments;
    private readonly DemBatches<Basin> basins;

    public ExportNetwork() => (segments, basins) = (new(Write), new(Write));

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public Product? InputObject { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(Segment))]
    public StreamSegment? Segment { get; set; }

    protected override void ProcessRecord()
    {
        if (ParameterSetName == nameof(Segment))
            segments.Add(Segment!.Network!.Grid, Segment);
        else if (InputObject is Basin basin)
            basins.Add(basin.Grid, basin);
        else
            ExportLayers(InputObject!, "network", InputObject is FloodResult or StreamNetwork { Flood: not null } ? ["streams", "water"] : ["streams"], Whole);
    }

    protected override void EndProcessing()
    {
        segments.Finish();
        basins.Finish();
    }

    private VectorLayer[] Whole(Work work)
    {
        StreamNetwork network = NetworkOf(InputObject!, work);
        if (network.Segments.IsEmpty)
            work.Warn($"'{network.Name}' has no stream at this threshold, so the layer is empty. Lower -Threshold or -ThresholdArea.");
        return Layers.Of(network);
    }

    private void Write(Batch<StreamSegment> batch) => batch.Target = ExportLayers(batch.Items[0].Network!, "network", ["streams"], _ => [Layers.Of(batch.Items)], batch.Target);

    private void Write(Batch<Basin> batch) => batch.Target = ExportLayers(
        batch.Items[0], "network", ["streams"], work => [Layers.Of(NetworkOf(batch.Items[0], work).StartingIn(BasinShapes.ToRaster(batch.Items)))], batch.Target);
}
