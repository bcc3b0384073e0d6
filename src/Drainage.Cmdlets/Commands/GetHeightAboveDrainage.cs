namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "HeightAboveDrainage")]
[OutputType(typeof(ValueRaster))]
public sealed class GetHeightAboveDrainage : NetworkCmdlet
{
    private protected override void ProcessInput() =>
        Emit(InputObject, work => TerrainIndices.HeightAboveDrainage(Streams(work), work));
}
