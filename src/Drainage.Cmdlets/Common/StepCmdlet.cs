namespace Drainage.Cmdlets;

/// <summary>A cmdlet that works on each piped product.</summary>
public abstract class StepCmdlet<TInput> : DrainageCmdlet
    where TInput : Product
{
    private protected StepCmdlet()
    {
    }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public TInput InputObject { get; set; } = null!;
}
