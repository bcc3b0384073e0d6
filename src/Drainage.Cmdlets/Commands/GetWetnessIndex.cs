namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "WetnessIndex")]
[OutputType(typeof(ValueRaster))]
public sealed class GetWetnessIndex : StepCmdlet<Product>
{
    protected override void ProcessRecord() =>
        Emit(InputObject, work => TerrainIndices.Wetness(MissingSteps.ToSingleFlow(InputObject, work), work));
}
