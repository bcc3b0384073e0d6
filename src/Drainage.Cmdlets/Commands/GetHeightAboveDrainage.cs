namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "HeightAboveDrainage")]
[OutputType(typeof(ValueRaster))]
public sealed class GetHeightAboveDrainage : NetworkCmdlet
{
    protected override void ProcessRecord() =>
        Emit(InputObject, work => TerrainIndices.HeightAboveDrainage(Network(work), work));
}
