namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "Aspect")]
[OutputType(typeof(ValueRaster))]
public sealed class GetAspect : DemStepCmdlet
{
    private protected override void ProcessInput() =>
        Emit(InputObject, work => TerrainIndices.Aspect(InputObject, work));
}
