namespace Drainage.Cmdlets;

[Cmdlet(VerbsDiagnostic.Repair, "Dem")]
[OutputType(typeof(Dem))]
public sealed class RepairDem : DemStepCmdlet
{
    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long? MaxCells { get; set; }

    private protected override void ProcessInput() => Emit(InputObject, work =>
    {
        Surface repaired = Voids.Repair(InputObject.Surface, MaxCells ?? long.MaxValue, work);
        return InputObject.With(repaired, $"Repair-Dem{Given(nameof(MaxCells))}");
    });
}
