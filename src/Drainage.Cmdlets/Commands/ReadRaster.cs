namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommunications.Read, "Raster", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileRaster))]
public sealed class ReadRaster : FileCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(1, int.MaxValue)]
    public int[]? Band { get; set; }

    [Parameter]
    public BandAggregate? Aggregate { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string? Entry { get; set; }

    [Parameter]
    public double? NoData { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crs { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Unit { get; set; }

    [Parameter]
    public DecimalMark? DecimalMark { get; set; }

    private protected override void Process(string path)
    {
        ReadOptions options = RasterCells.Defaults with
        {
            Bands = Band?.ToArray(),
            Aggregate = Aggregate,
            Entry = Entry,
            NoData = NoData,
            Crs = Crs,
            Unit = Unit?.Trim(),
            DecimalMark = DecimalMark,
        };
        string bands = Band is null ? "" : $" -Band {string.Join(", ", Band)}";
        string others = Given(nameof(Aggregate), nameof(Entry), nameof(NoData), nameof(Crs), nameof(DecimalMark));
        string unit = Unit is null ? "" : $" -Unit '{Unit}'";
        Emit(path, work => FileRaster.Inspect(path, options, bands + others + unit, work));
    }
}
