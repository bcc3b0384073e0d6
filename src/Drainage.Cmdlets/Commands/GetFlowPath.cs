namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "FlowPath", DefaultParameterSetName = nameof(Start))]
[OutputType(typeof(FlowPath))]
public sealed class GetFlowPath : BasinStepCmdlet
{
    [Parameter(Position = 0, ParameterSetName = nameof(Start))]
    [ValidateNotNullOrEmpty]
    public object? Start { get; set; }

    [Parameter(ParameterSetName = nameof(Start))]
    public string? Layer { get; set; }

    [Parameter(ParameterSetName = nameof(Start))]
    public DecimalMark? DecimalMark { get; set; }

    [Parameter(ParameterSetName = nameof(Start))]
    public int? CodePage { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(X))]
    public double[] X { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(X))]
    public double[] Y { get; set; } = [];

    [Parameter(ParameterSetName = nameof(X))]
    public string[] Name { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crs { get; set; }

    private protected override void ProcessInput()
    {
        if (Start is null && X.Length == 0)
            base.ProcessInput();
        else
            Attempt(InputObject, FollowRaindrops);
    }

    private protected override void Process(Basin[] basins)
    {
        const string Reason = "without starts. Give -Start, or -X and -Y.";
        WarnOfUnused(Reason, nameof(Layer), nameof(DecimalMark), nameof(CodePage), nameof(Crs));
        Emit(basins[0].DemName, work => FlowPaths.Longest(basins, work));
    }

    private void FollowRaindrops()
    {
        var starts = new PathOrRows(Start, nameof(Start), CtrlC);
        VectorFile? file = VectorAt(starts.Path, Layer, nameof(Layer));
        string parameters = file is null ? Given(nameof(X), nameof(Y)) : Given(nameof(Start));
        var reader = new OutletReader(Crs, DecimalMark, CodePage) { AreOutlets = false };
        List<FlowPath> paths = Compute(InputObject, work =>
        {
            List<UserPoint> points = reader.Read(starts.Table, file, new(X, Y, Name), InputObject.Grid, work);
            Omissions.WarnIfMoreThanFlow(InputObject, work);
            return FlowPaths.From(MissingSteps.ToSingleFlow(InputObject, work), points, parameters, work);
        });
        foreach (FlowPath path in paths)
            WriteObject(NoteProperties.WithColumns(path, path.Columns));
    }
}
