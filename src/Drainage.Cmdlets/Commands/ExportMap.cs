using System.ComponentModel;
using System.Diagnostics;

namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Map", SupportsShouldProcess = true, DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(FileInfo))]
public sealed class ExportMap : ExportCmdlet
{
    private readonly DemBatches<MapInput> inputs;

    public ExportMap() => inputs = new(Export) { JoinsDerived = true };

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [Takes(typeof(Product), typeof(FileRaster), typeof(StreamSegment), typeof(WaterBody))]
    public Product InputObject { get; set; } = null!;

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(Segment))]
    public StreamSegment Segment { get; set; } = null!;

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(WaterBody))]
    public WaterBody WaterBody { get; set; } = null!;

    [Parameter]
    [ValidateRange(16, 16000)]
    public int Size { get; set; } = 1600;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    [Parameter]
    public SwitchParameter Bare { get; set; }

    [Parameter]
    public SwitchParameter Show { get; set; }

    protected override void EndProcessing()
    {
        inputs.Finish();
        WarnIfGivenNothing();
    }

    private protected override void ProcessInput()
    {
        MapInput input = ParameterSetName switch
        {
            nameof(Segment) => MapInput.Of(Segment),
            nameof(WaterBody) => MapInput.Of(WaterBody),
            _ => new(InputObject),
        };
        inputs.Add(input.Product, input);
    }

    private void Export(Batch<MapInput> batch) => Attempt(batch.First.Product, () =>
    {
        Product first = batch.First.Product;
        if (ClaimFile(first, "map.png", MapWriter.Files, batch.Target) is not { } target)
            return;
        if (Bare && Title is not null)
            throw Errors.Conflict(nameof(Title), nameof(Bare));

        var options = new MapOptions(Size, Title, Bare);
        MapScene scene = Compute(first, work =>
        {
            Omissions.WarnIfDemsDiffer(batch.Items.Select(input => input.Product), work);
            List<MapInput> items = first is FileRaster file ? [new(file.LoadForMap(work))] : batch.Items;
            return new MapScene(items, MapWriter.MostVisibleCells(target.Path, options), work);
        });
        Write(first, target, work => MapWriter.Write(target.Path, scene, options, work));
        batch.Target = target.Path;
        if (Show)
            Open(target.Path);
    });

    private void Open(string file)
    {
        try
        {
            using Process? viewer = Process.Start(new ProcessStartInfo(file) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            WriteWarning($"'{file}' was written, but no program is set up to show it.");
        }
    }
}
