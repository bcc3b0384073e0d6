namespace Drainage;

public enum FlowLengthDirection
{
    /// <summary>From the cell to its outlet.</summary>
    Downstream,

    /// <summary>From the farthest source to the cell.</summary>
    Upstream,
}
