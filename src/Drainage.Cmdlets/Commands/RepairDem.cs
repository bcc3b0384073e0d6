namespace Drainage.Cmdlets;

[Cmdlet(VerbsDiagnostic.Repair, "Dem")]
[OutputType(typeof(Dem))]
public sealed class RepairDem : StepCmdlet<Dem>
{
    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long? MaxCells { get; set; }

    protected override void ProcessRecord() => Emit(InputObject, work =>
    {
        Surface repaired = Voids.Repair(InputObject.Surface, MaxCells ?? long.MaxValue, work);
        return InputObject.With(repaired, $"Repair-Dem{Given(nameof(MaxCells))}");
    });
}
