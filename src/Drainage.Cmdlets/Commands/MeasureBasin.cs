using System.Collections;

namespace Drainage.Cmdlets;

[Cmdlet(VerbsDiagnostic.Measure, "Basin")]
[OutputType(typeof(Basin))]
public sealed class MeasureBasin : BasinStepCmdlet
{
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Raster { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Class { get; set; }

    private protected override void Process(Basin[] basins)
    {
        var values = new NamedRasters(Raster, nameof(Raster), Paths);
        var classes = new NamedRasters(Class, nameof(Class), Paths);
        Basin[] measured = Compute(basins[0].DemName, work =>
        {
            var measuring = new BasinMeasuring(basins, work);
            values.ForEach(new(basins[0], areClasses: false, work), measuring.AddValues);
            classes.ForEach(new(basins[0], areClasses: true, work), measuring.AddClasses);
            return measuring.Finish(values.AsParameter + classes.AsParameter);
        });

        var replaced = new SortedSet<string>();
        PSObject[] results =
            [.. CtrlC.Watch(measured).Zip(basins, (made, old) => NoteProperties.WithFigures(made, old, replaced))];
        foreach (string name in replaced)
            WriteWarning($"The basins had a property '{name}', which is replaced. Give the raster another name.");
        WriteObject(results, enumerateCollection: true);
    }
}
