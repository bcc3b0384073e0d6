namespace Drainage.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "Flooding")]
[OutputType(typeof(FloodResult))]
public sealed class InvokeFlooding : SinkCmdlet
{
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

    private protected override Product Process(Dem dem, Work work)
    {
        if (Threshold is not null && DA is not null)
            throw Errors.Conflict(nameof(Threshold), nameof(DA));
        MemoryNeeds.Require(dem.Name, dem.Width, dem.Height, MemoryNeeds.Flooding);
        var flood = new Flood(dem);
        double rain = W ?? flood.UsualRain(Method, work);
        double networkDepth = DA ?? rain * (Threshold ?? Networks.Threshold.Default.Value);
        return flood.Run(new(Method, rain, networkDepth, StopPercent, MaxIterations), work);
    }
}
