using System.ComponentModel;
using System.Diagnostics;

namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Export, "Map", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMap : ExportCmdlet
{
    private readonly DemBatches<Product> inputs;

    public ExportMap() => inputs = new(Write);

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Product InputObject { get; set; } = null!;

    [Parameter]
    [ValidateRange(16, 16000)]
    public int Size { get; set; } = 1600;

    [Parameter]
    public SwitchParameter Show { get; set; }

    protected override void ProcessRecord() => inputs.Add(InputObject.Grid, InputObject);

    protected override void EndProcessing() => inputs.Finish();

    private void Write(Batch<Product> batch)
    {
        batch.Target = Export(batch.First, "map.png", MapWriter.Files, Draw, batch.Target);
        if (Show && batch.Target is not null)
            Open(batch.Target);

        void Draw(string target, Work work) => MapWriter.Write(target, new MapScene(batch.Items, Size, work), work);
    }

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
