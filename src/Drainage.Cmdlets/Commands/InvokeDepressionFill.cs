namespace Drainage.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "DepressionFill")]
[OutputType(typeof(Dem))]
public sealed class InvokeDepressionFill : SinkCmdlet
{
    private protected override Product Process(Dem dem, Work work)
    {
        MemoryNeeds.Require(dem, StepMemory.Routing, work);
        var routed = new RoutedSurface(dem.Surface);
        Lowland.WarnIfNoisy(dem.Name, routed, work);
        Surface ground = (dem.IsSteered ? new(dem.Ground) : routed).Filled(work);
        return dem.With(routed.Filled(work), ground, $"Invoke-DepressionFill");
    }
}
