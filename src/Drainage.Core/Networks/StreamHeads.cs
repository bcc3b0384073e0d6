namespace Drainage;

/// <summary>Where streams begin.</summary>
public enum StreamHeads
{
    /// <summary>Where the land that drains through a cell meets the threshold.</summary>
    Area,

    /// <summary>Where the ground is most like a valley, with as many stream cells as the threshold gives.</summary>
    Valley,
}
