namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "Slope")]
[OutputType(typeof(ValueRaster))]
public sealed class GetSlope : DemStepCmdlet
{
    private protected override void ProcessInput() =>
        Emit(InputObject, work => TerrainIndices.Slope(InputObject, work));
}
