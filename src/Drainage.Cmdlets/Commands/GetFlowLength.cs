namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowLength")]
[OutputType(typeof(ValueRaster))]
public sealed class GetFlowLength : StepCmdlet
{
    [Parameter]
    public FlowLengthDirection Direction { get; set; }

    private protected override void ProcessInput() => Emit(InputObject, work =>
    {
        Omissions.WarnIfMoreThanFlow(InputObject, work);
        FlowDirection flow = MissingSteps.ToSingleFlow(InputObject, work);
        return TerrainIndices.FlowLengths(flow, Direction, work);
    });
}
