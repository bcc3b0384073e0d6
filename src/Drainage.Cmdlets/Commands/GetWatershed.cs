namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Get, "Watershed", DefaultParameterSetName = nameof(Outlet))]
[OutputType(typeof(Basin))]
public sealed class GetWatershed : NetworkCmdlet
{
    [Parameter(Position = 0, ParameterSetName = nameof(Outlet))]
    [ValidateNotNullOrEmpty]
    public string? Outlet { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
    public string? Layer { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
    public DecimalMark? DecimalMark { get; set; }

    [Parameter(ParameterSetName = nameof(Outlet))]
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

    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public double? SnapDistance { get; set; }

    [Parameter]
    public SnapMode Snap { get; set; }

    [Parameter]
    public SwitchParameter Split { get; set; }

    private protected override void ProcessInput() => Attempt(InputObject, () =>
    {
        VectorFile? file = VectorAt(Outlet, Layer, nameof(Layer));
        bool hasOutlets = file is not null || X.Length > 0;
        Emit(InputObject, work => hasOutlets ? AtOutlets(file, work) : Watersheds.AtMouths(Network(work), work));
    });

    /// <param name="file">Null where the outlets are given as -X and -Y.</param>
    private Basin[] AtOutlets(VectorFile? file, Work work)
    {
        var reader = new OutletReader(Crs, DecimalMark, CodePage);
        List<Gauge> gauges = file is null
            ? reader.FromCoordinates(X, Y, Name, InputObject.Grid, work)
            : reader.Read(file, InputObject.Grid, work);
        var snapping = new Snapping(Snap, SnapDistance);
        string parameters = Given(nameof(Outlet), nameof(SnapDistance), nameof(Snap), nameof(Split));
        return Watersheds.AtGauges(Network(work), gauges, snapping, Split, parameters, work);
    }
}
