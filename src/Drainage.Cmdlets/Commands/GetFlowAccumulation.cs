namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowAccumulation")]
[OutputType(typeof(FlowAccumulation))]
public sealed class GetFlowAccumulation : StepCmdlet
{
    [Parameter]
    public AccumulationUnit Unit { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Weight { get; set; }

    [Parameter]
    public SwitchParameter ExcludeSelf { get; set; }

    protected override void BeginProcessing() => BeginWarmUp(WarmUp.Routing);

    private protected override void ProcessInput() => Attempt(InputObject, () =>
    {
        var weight = new RasterArgument(Weight, Paths);
        Emit(InputObject, work =>
        {
            Raster? weights = weight.OnGridOf(InputObject, work);
            Omissions.WarnIfMoreThanFlow(InputObject, work);
            return new FlowAccumulation(MissingSteps.ToFlow(InputObject, work), Unit, weights, ExcludeSelf, work)
            {
                FloodRule = (InputObject as FloodResult)?.Rule,
            };
        });
    });
}
