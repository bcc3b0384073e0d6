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
    public double? ThresholdArea { get; set; }

    [Parameter]
    public StreamHeads Heads { get; set; }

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

    protected override void BeginProcessing() => Rehearse(Rehearsal.Flooding);

    private protected override Product Process(Dem dem, Work work)
    {
        Threshold? threshold = Thresholds.From(Threshold, ThresholdArea);
        if (threshold is not null && DA is not null)
            throw Errors.Conflict(Threshold is null ? nameof(ThresholdArea) : nameof(Threshold), nameof(DA));
        MemoryNeeds.Require(dem.Name, dem.Width, dem.Height, MemoryNeeds.Flooding);
        var flood = new Flood(dem) { Threshold = threshold, Heads = Heads };
        double rain = W ?? flood.UsualRain(Method, work);
        return flood.Run(new(Method, rain, DA, StopPercent, MaxIterations), work);
    }
}
