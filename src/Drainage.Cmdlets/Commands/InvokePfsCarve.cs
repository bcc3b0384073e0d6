namespace Drainage.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "PfsCarve")]
[OutputType(typeof(Dem))]
public sealed class InvokePfsCarve : SinkCmdlet
{
    [Parameter]
    public SwitchParameter SkipFlats { get; set; }

    [Parameter]
    public SwitchParameter SkipMean { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double? MaxDepth { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double? MaxLength { get; set; }

    private protected override Product Process(Dem dem, Work work) => dem.With(
        PfsCarve.Carve(dem.Surface, new(SkipFlats, SkipMean, MaxDepth ?? double.PositiveInfinity, MaxLength ?? double.PositiveInfinity), work),
        $"Invoke-PfsCarve{Given(nameof(SkipFlats), nameof(SkipMean), nameof(MaxDepth), nameof(MaxLength))}");
}
