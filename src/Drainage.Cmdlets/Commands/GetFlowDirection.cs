namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowDirection")]
[OutputType(typeof(FlowDirection))]
public sealed class GetFlowDirection : SinkCmdlet
{
    [Parameter]
    public FlowMethod Method { get; set; }

    [Parameter]
    public SwitchParameter KeepPits { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 2, AtMost = 1000)]
    public int? CoarseFactor { get; set; }

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? SubbasinArea { get; set; }

    private protected override Product Process(Dem dem, Work work)
    {
        if (KeepPits && Method != FlowMethod.D8)
            throw Errors.Conflict(nameof(KeepPits), $"Method {Method}");
        if (CoarseFactor is null && SubbasinArea is null)
            return KeepPits ? FlowRouting.KeepingPits(dem, work) : FlowRouting.Route(dem, Method, work);
        return Method == FlowMethod.UpwardSearch
            ? FlowRouting.BySubbasins(dem, CoarseFactor ?? 5, SubbasinArea ?? 2500, work)
            : throw new DrainageException(ErrorId.InvalidArgument, "-CoarseFactor and -SubbasinArea belong to the upward search. Add -Method UpwardSearch.");
    }
}
