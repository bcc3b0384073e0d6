namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommunications.Read, "FlowDirection", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FlowDirection))]
public sealed class ReadFlowDirection : FileCmdlet
{
    [Parameter]
    public DirectionEncoding? Encoding { get; set; }

    [Parameter]
    public double? NoData { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Dem { get; set; }

    private protected override void Process(string path)
    {
        object? heights = ObjectOrPath<Dem>(Dem);
        Emit(path, work => DirectionReader.Read(path, Encoding, NoData, heights is string file ? new DemReader(new()).Read([file], work) : heights as Dem, work));
    }
}
