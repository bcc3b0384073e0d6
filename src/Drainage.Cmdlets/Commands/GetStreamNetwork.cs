namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "StreamNetwork")]
[OutputType(typeof(StreamNetwork))]
public sealed class GetStreamNetwork : NetworkCmdlet
{
    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double? MinimumLength { get; set; }

    private protected override void ProcessInput() => Emit(InputObject, work => Streams(work, MinimumLength));
}
