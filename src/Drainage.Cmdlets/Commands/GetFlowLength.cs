namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowLength")]
[OutputType(typeof(ValueRaster))]
public sealed class GetFlowLength : StepCmdlet<Product>
{
    [Parameter]
    public FlowLengthDirection Direction { get; set; }

    protected override void ProcessRecord() => Emit(InputObject, work =>
    {
        FlowDirection flow = MissingSteps.ToSingleFlow(InputObject, work);
        return TerrainIndices.FlowLengths(flow, Direction, work);
    });
}
