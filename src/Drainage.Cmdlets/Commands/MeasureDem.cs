namespace Drainage.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "Dem")]
[OutputType(typeof(DemStatistics))]
public sealed class MeasureDem : DemStepCmdlet
{
    private protected override void ProcessInput() => Emit(InputObject, work => new DemStatistics(InputObject, work));
}
