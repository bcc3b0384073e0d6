namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "StreamNetwork")]
[OutputType(typeof(StreamNetwork))]
public sealed class GetStreamNetwork : NetworkCmdlet
{
    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double? MinimumLength { get; set; }

    protected override void ProcessRecord() => Emit(InputObject, work => Network(work, MinimumLength));
}
