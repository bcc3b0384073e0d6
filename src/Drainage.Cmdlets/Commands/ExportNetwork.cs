namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Network", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(FileInfo), typeof(DatabaseTable))]
public sealed class ExportNetwork : VectorExportCmdlet
{
    private readonly DemBatches<StreamSegment> segments;
    private readonly DemBatches<Basin> basins;

    public ExportNetwork()
    {
        segments = new(Write);
        basins = new(Write);
    }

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
            Write(InputObject!);
    }

    protected override void EndProcessing()
    {
        segments.Finish();
        basins.Finish();
    }

    private void Write(Product input)
    {
        bool hasWater = input is FloodResult or StreamNetwork { Flood: not null };
        string[] names = hasWater ? ["streams", "water"] : ["streams"];
        ExportLayers(input, "network", names, work => AllLayers(input, work));
    }

    private void Write(Batch<StreamSegment> batch) =>
        batch.Target = ExportStreams(batch.First.Network!, _ => Layers.Of(batch.Items), batch.Target);

    private void Write(Batch<Basin> batch) =>
        batch.Target = ExportStreams(batch.First, work => StreamsIn(batch, work), batch.Target);

    private string? ExportStreams(Product input, Func<Work, VectorLayer> streams, string? earlier) =>
        ExportLayers(input, "network", ["streams"], work => [streams(work)], earlier);

    private VectorLayer[] AllLayers(Product input, Work work)
    {
        StreamNetwork network = NetworkOf(input, work);
        if (network.Segments.IsEmpty)
        {
            work.Warn($"'{network.Name}' has no stream at this threshold, so the layer is empty. "
                + "Lower -Threshold or -ThresholdArea.");
        }

        return Layers.Of(network);
    }

    private VectorLayer StreamsIn(Batch<Basin> batch, Work work)
    {
        StreamNetwork network = NetworkOf(batch.First, work);
        return Layers.Of(network.StartingIn(BasinShapes.ToRaster(batch.Items)));
    }
}
