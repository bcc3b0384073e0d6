namespace Drainage.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "DepressionFill")]
[OutputType(typeof(Dem))]
public sealed class InvokeDepressionFill : SinkCmdlet
{
    private protected override Product Process(Dem dem, Work work) =>
        dem.With(surface => new RoutedSurface(surface).Filled(work), $"Invoke-DepressionFill");
}
