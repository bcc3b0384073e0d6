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

    private protected override Product Process(Dem dem, Work work)
    {
        MemoryNeeds.Require(dem, StepMemory.Carving, work);
        var settings = new CarveSettings(
            SkipFlats, SkipMean, MaxDepth ?? double.PositiveInfinity, MaxLength ?? double.PositiveInfinity);
        string parameters = Given(nameof(SkipFlats), nameof(SkipMean), nameof(MaxDepth), nameof(MaxLength));
        Lowland.WarnIfNoisy(dem.Name, new(dem.Surface), work);
        return dem.With(surface => PfsCarve.Carve(surface, settings, work), $"Invoke-PfsCarve{parameters}");
    }
}
