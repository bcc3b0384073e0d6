namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "Watershed", DefaultParameterSetName = nameof(Outlet))]
[OutputType(typeof(Basin))]
public sealed class GetWatershed : NetworkCmdlet
{
    [Parameter(Position = 0, ParameterSetName = nameof(Outlet))]
    [ValidateNotNullOrEmpty]
    public object? Outlet { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
    public string? Layer { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
    public DecimalMark? DecimalMark { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
    public int? CodePage { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
    [ValidateNotNullOrEmpty]
    public string? AreaField { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
    [AreaUnitNames]
    public AreaUnit? AreaUnit { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(X))]
    public double[] X { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(X))]
    public double[] Y { get; set; } = [];

    [Parameter(ParameterSetName = nameof(X))]
    public string[] Name { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crs { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double? SnapDistance { get; set; }

    [Parameter]
    public SnapMode Snap { get; set; }

    [Parameter]
    public SwitchParameter Split { get; set; }

    private string GivenSnapping => Given(nameof(SnapDistance), nameof(Snap), nameof(AreaField), nameof(AreaUnit));

    private protected override void ProcessInput() => Attempt(InputObject, () =>
    {
        var outlets = new PathOrRows(Outlet, nameof(Outlet), CtrlC);
        VectorFile? file = VectorAt(outlets.Path, Layer, nameof(Layer));
        bool hasOutlets = Outlet is not null || X.Length > 0;
        Basin[] basins = Compute(InputObject, work => hasOutlets ? AtOutlets(outlets, file, work) : AtMouths(work));
        foreach (Basin basin in basins)
            WriteObject(NoteProperties.WithColumns(basin, basin.Delineation.Gauge?.Columns ?? []));
    });

    private Basin[] AtMouths(Work work)
    {
        string idle = Given(nameof(DecimalMark), nameof(CodePage), nameof(Crs)) + GivenSnapping;
        if (idle.Length > 0)
            work.Warn($"Without outlets,{idle} has no effect. Give -Outlet, or -X and -Y.");
        return Watersheds.AtMouths(Network(work), work);
    }

    private Basin[] AtOutlets(PathOrRows outlets, VectorFile? file, Work work)
    {
        var reader = new OutletReader(Crs, DecimalMark, CodePage)
        {
            AreaField = AreaField,
            AreaUnit = AreaUnit,
            NeedsAreas = Snap == SnapMode.Area,
        };
        List<UserPoint> gauges = reader.Read(outlets.Table, file, new(X, Y, Name), InputObject.Grid, work);
        string unused = Given(nameof(SnapDistance), nameof(Snap));
        if (unused.Length > 0 && gauges.Count > 0 && gauges.TrueForAll(gauge => gauge.Cells.Length > 0))
            work.Warn($"Polygons are not moved, so{unused} has no effect. Leave it out.");

        var snapping = new Snapping(Snap, SnapDistance);
        string source = outlets.Table is null ? Given(nameof(Outlet)) : $" -Outlet ({outlets.Count} objects)";
        string parameters = source + GivenSnapping + Given(nameof(Split));
        return Watersheds.AtGauges(Network(work), gauges, snapping, Split, parameters, work);
    }
}
