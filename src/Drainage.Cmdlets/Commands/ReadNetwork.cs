using Drainage.Tiling.Runs;

namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommunications.Read, "Network", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(StreamNetwork))]
public sealed class ReadNetwork : FileCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Layer { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crs { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double? Tolerance { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Orient { get; set; }

    private protected override bool AddsNothing(string path, IReadOnlySet<string> taken) =>
        Sidecars.AddsNoNetwork(path, taken);

    private protected override void Process(string path)
    {
        var terrain = new ProductOrPath<Dem>(Orient, Paths);
        string orient = terrain.Source is null ? "" : $" -Orient '{terrain.Source}'";
        string step = $"Read-Network '{path}'{Given(nameof(Layer), nameof(Crs), nameof(Tolerance))}{orient}";
        Emit(path, work =>
        {
            var file = new VectorFile(FinishedRun.NetworkIn(path) ?? path, Layer, nameof(Layer));
            var reader = new NetworkReader
            {
                Crs = Crs,
                Tolerance = Tolerance,
                Terrain = terrain.Load(dem => new DemReader(new()).Read([dem], work)),
                SurfaceFile = FinishedRun.SurfaceBeside(file.Path),
                AddColumns = FileColumns.AddAsProperties,
            };
            return reader.Read(file, new(NetworkReader.NameOf(path), [file.Path], [step]), work);
        });
    }
}
