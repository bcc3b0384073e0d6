namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommunications.Read, "Dem", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Dem))]
public sealed class ReadDem : FileCmdlet
{
    [Parameter]
    public double? NoData { get; set; }

    [Parameter]
    public SwitchParameter KeepSea { get; set; }

    private protected override void Process(string path) => Emit(path, work => DemReader.Read(path, NoData, KeepSea, work));
}
