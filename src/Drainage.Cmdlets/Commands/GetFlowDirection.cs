namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowDirection")]
[OutputType(typeof(FlowDirection))]
public sealed class GetFlowDirection : SinkCmdlet
{
    [Parameter]
    public FlowMethod Method { get; set; }

    [Parameter]
    public SwitchParameter KeepPits { get; set; }

    private protected override Product Process(Dem dem, Work work)
    {
        if (KeepPits)
            return Method == FlowMethod.D8 ? Routing.KeepingPits(dem, work) : throw Errors.Conflict(nameof(KeepPits), $"Method {Method}");
        return Routing.Route(dem, Method, work);
    }
}
