namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowDirection")]
[OutputType(typeof(FlowDirection))]
public sealed class GetFlowDirection : SinkCmdlet
{
    private const int DefaultCoarseFactor = 5;
    private const double DefaultSubbasinArea = 2500;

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
        if (Method != FlowMethod.UpwardSearch)
        {
            throw new DrainageException(
                ErrorId.InvalidArgument,
                "-CoarseFactor and -SubbasinArea belong to the upward search. Add -Method UpwardSearch.");
        }

        int coarseFactor = CoarseFactor ?? DefaultCoarseFactor;
        return FlowRouting.BySubbasins(dem, coarseFactor, SubbasinArea ?? DefaultSubbasinArea, work);
    }
}
