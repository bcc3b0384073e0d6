namespace Drainage.Cmdlets;

/// <summary>A step that needs streams, and draws them first if its input has none.</summary>
public abstract class NetworkCmdlet : StepCmdlet<Product>
{
    private protected NetworkCmdlet()
    {
    }

    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long? Threshold { get; set; }

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? ThresholdArea { get; set; }

    [Parameter]
    public StreamHeads? Heads { get; set; }

    private protected StreamNetwork Network(Work work, double? leastLength = null) =>
        MissingSteps.ToNetwork(InputObject, Thresholds.From(Threshold, ThresholdArea), work, leastLength, Heads);
}
