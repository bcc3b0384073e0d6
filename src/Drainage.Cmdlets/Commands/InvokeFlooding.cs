namespace Drainage.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "Flooding")]
[OutputType(typeof(FloodResult))]
public sealed class InvokeFlooding : DrainageCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Dem InputObject { get; set; } = null!;

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? W { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long? Threshold { get; set; }

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? DA { get; set; }

    [Parameter]
    public FloodMethod Method { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 0, AtMost = 100)]
    public double StopPercent { get; set; } = 1;

    [Parameter]
    [ValidateNumber(AtLeast = 0)]
    public int? MaxIterations { get; set; }

    protected override void ProcessRecord() => Emit(InputObject, work =>
    {
        if (Threshold is not null && DA is not null)
            throw Errors.Conflict(nameof(Threshold), nameof(DA));
        double rain = W ?? FloodSettings.DefaultRain;
        return Flood.Run(InputObject, new(Method, rain, DA ?? rain * (Threshold ?? Drainage.Threshold.Default.Value), StopPercent, MaxIterations), work);
    });
}
