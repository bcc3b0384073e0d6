namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "Subbasin")]
[OutputType(typeof(Basin))]
public sealed class GetSubbasin : NetworkCmdlet
{
    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double MinimumArea { get; set; }

    private protected override void ProcessInput() =>
        Emit(InputObject, work => Subbasins.Find(Network(work), MinimumArea, work));
}
