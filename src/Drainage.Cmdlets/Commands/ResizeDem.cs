namespace Drainage.Cmdlets;

[Cmdlet(VerbsCommon.Resize, "Dem")]
[OutputType(typeof(Dem))]
public sealed class ResizeDem : DemStepCmdlet
{
    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? Factor { get; set; }

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? CellSize { get; set; }

    [Parameter]
    public Resampling? Resampling { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crs { get; set; }

    private protected override void ProcessInput() => Emit(InputObject, Resize);

    private Dem Resize(Work work)
    {
        if (Factor is not null && CellSize is not null)
            throw Errors.Conflict(nameof(Factor), nameof(CellSize));
        if (Factor is null && CellSize is null && Crs is null)
        {
            throw new DrainageException(
                ErrorId.InvalidArgument,
                $"Nothing says how to resize '{InputObject}'. Give -Factor, -CellSize or -Crs.");
        }

        return Resampler.Resize(InputObject, Factor, CellSize, Crs, Resampling, work);
    }
}
