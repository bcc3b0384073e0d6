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
            var measures = new RasterMeasures(basins[0], work);
            values.ForEach((name, raster) => measures.AddValues(measuring, name, raster), work);
            classes.ForEach((name, raster) => measures.AddClasses(measuring, name, raster), work);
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
