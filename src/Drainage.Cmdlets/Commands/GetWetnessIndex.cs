namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "WetnessIndex")]
[OutputType(typeof(ValueRaster))]
public sealed class GetWetnessIndex : StepCmdlet
{
    private protected override void ProcessInput() => Emit(InputObject, work =>
    {
        Omissions.WarnIfMoreThanFlow(InputObject, work);
        return TerrainIndices.Wetness(MissingSteps.ToSingleFlow(InputObject, work), work);
    });
}
