namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowAccumulation")]
[OutputType(typeof(FlowAccumulation))]
public sealed class GetFlowAccumulation : StepCmdlet<Product>
{
    [Parameter]
    public AccumulationUnit Unit { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Weight { get; set; }

    [Parameter]
    public SwitchParameter ExcludeSelf { get; set; }

    protected override void ProcessRecord() => Attempt(InputObject, () =>
    {
        object? given = ObjectOrPath<Raster>(Weight);
        Emit(InputObject, work =>
        {
            Raster? weights = given is string path ? SameGrid.Read(path, InputObject, work) : given as Raster;
            if (weights is not null)
                SameGrid.Require(weights.Name, weights.Grid, InputObject);
            return new FlowAccumulation(MissingSteps.ToFlow(InputObject, work), Unit, weights, ExcludeSelf, work);
        });
    });
}
