namespace Drainage.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "Dem")]
[OutputType(typeof(DemStatistics))]
public sealed class MeasureDem : StepCmdlet<Dem>
{
    protected override void ProcessRecord() => Emit(InputObject, work => new DemStatistics(InputObject, work));
}
