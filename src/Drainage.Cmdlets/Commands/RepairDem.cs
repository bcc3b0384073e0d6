namespace Drainage.Cmdlets;

[Cmdlet(VerbsDiagnostic.Repair, "Dem")]
[OutputType(typeof(Dem))]
public sealed class RepairDem : DemStepCmdlet
{
    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long? MaxCells { get; set; }

    private protected override void ProcessInput() => Emit(InputObject, work => InputObject.With(
        surface => Voids.Repair(surface, MaxCells ?? long.MaxValue, work), $"Repair-Dem{Given(nameof(MaxCells))}"));
}
