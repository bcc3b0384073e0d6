namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Network", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(FileInfo), typeof(DatabaseTable))]
public sealed class ExportNetwork : VectorExportCmdlet
{
    private readonly DemBatches<Choice> choices;
    private readonly DemBatches<Basin> basins;
    private readonly DemBatches<FlowPath> paths;

    public ExportNetwork()
    {
        choices = new(Write);
        basins = new(Write);
        paths = new(Write);
    }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [Takes(typeof(Product), typeof(StreamSegment), typeof(WaterBody), typeof(FlowPath))]
    public Product? InputObject { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(Segment))]
    public StreamSegment? Segment { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(WaterBody))]
    public WaterBody? WaterBody { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(FlowPath))]
    public FlowPath? FlowPath { get; set; }

    protected override void EndProcessing()
    {
        choices.Finish();
        basins.Finish();
        paths.Finish();
        WarnIfGivenNothing();
    }

    private protected override void ProcessInput()
    {
        if (ParameterSetName == nameof(Segment))
            choices.Add(Segment!.Network, new(Segment.Network, Segment: Segment));
        else if (ParameterSetName == nameof(WaterBody))
            choices.Add(WaterBody!.Network, new(WaterBody.Network, Water: WaterBody));
        else if (ParameterSetName == nameof(FlowPath))
            paths.Add(FlowPath!.Flow, FlowPath);
        else if (InputObject is Basin basin)
            basins.Add(basin, basin);
        else
            Write(InputObject!);
    }

    private static DrainageException LayersChanged(string target) => new(
        ErrorId.OutputExists,
        $"'{target}' was written before the rest of its DEM's segments and water arrived, and now needs another "
        + "layer. Pipe in those of each DEM together, or add -Force.");

    private void Write(Product input)
    {
        var drawn = input as StreamNetwork;
        bool hasWater = input is FloodResult || drawn?.Water is not null;
        var content = new NetworkContent(drawn?.SegmentsInUse ?? [], drawn?.WaterBodies ?? []);
        ExportLayers(input, "network", hasWater ? ["streams", "water"] : ["streams"], work =>
        {
            StreamNetwork network = NetworkOf(input, work);
            Omissions.WarnIfNoStream(network, work);
            VectorLayer streams = content.Streams(network.Segments, work);
            return hasWater ? [streams, content.Water(network.WaterBodies, network, work)] : [streams];
        });
    }

    private void Write(Batch<Choice> batch)
    {
        WarnOfUnusedRule("chosen segments and water bodies", "Get-StreamNetwork");
        StreamSegment[] segments = [.. batch.Items.Select(choice => choice.Segment).OfType<StreamSegment>()];
        WaterBody[] water = [.. batch.Items.Select(choice => choice.Water).OfType<WaterBody>()];
        StreamNetwork network = batch.First.Network;
        var content = new NetworkContent(segments, water);
        var layers = new OrderedDictionary<string, Func<Work, VectorLayer>>();
        if (segments.Length > 0)
            layers["streams"] = work => content.Streams(segments, work);
        if (water.Length > 0)
            layers["water"] = work => content.Water(water, network, work);

        string[] names = [.. layers.Keys];
        batch.Target = ExportLayers(network, "network", names, Content, batch.Target);
        batch.Layers = names;

        VectorLayer[] Content(Work work)
        {
            // The earlier write checked only its own files and tables against what exists.
            if (batch.Target is not null && !names.SequenceEqual(batch.Layers) && !Force)
                throw LayersChanged(batch.Target);
            const string Outcome = "They share a layer, so ids may repeat";
            Omissions.WarnIfNetworksDiffer(batch.Items.Select(choice => choice.Network), Outcome, work);
            return [.. layers.Values.Select(make => make(work))];
        }
    }

    private void Write(Batch<Basin> batch)
    {
        var content = new NetworkContent(batch.First.Network.SegmentsInUse, []);
        batch.Target = ExportLayers(batch.First, "network", ["streams"], Content, batch.Target);

        VectorLayer[] Content(Work work)
        {
            const string Outcome = "Only the streams of the first are written";
            Omissions.WarnIfNetworksDiffer(batch.Items.Select(basin => basin.Network), Outcome, work);
            StreamNetwork network = NetworkOf(batch.First, work);
            StreamSegment[] segments = [.. 
                network.StartingIn(BasinShapes.ToRaster(batch.Items)).Select(link => network.Segments[link])];
            if (segments.Length == 0)
                work.Warn($"No stream starts in these basins of '{network.Name}'. Lower -Threshold or -ThresholdArea.");
            return [content.Streams(segments, work)];
        }
    }

    private void Write(Batch<FlowPath> batch)
    {
        WarnOfUnusedRule("flow paths", "Get-Watershed");
        var added = new AddedProperties<FlowPath>(batch.Items);
        batch.Target = ExportLayers(batch.First.Flow, "paths", ["paths"], Content, batch.Target);

        VectorLayer[] Content(Work work) => [added.AddTo(Layers.Of(batch.Items), batch.Items, work)];
    }

    /// <summary>A segment or a water body.</summary>
    private sealed record Choice(StreamNetwork Network, StreamSegment? Segment = null, WaterBody? Water = null);
}
