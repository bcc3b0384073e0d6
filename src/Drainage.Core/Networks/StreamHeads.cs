namespace Drainage;

/// <summary>Where streams begin.</summary>
public enum StreamHeads
{
    /// <summary>Where the land that drains through a cell meets the threshold.</summary>
    Area,

    /// <summary>As many stream cells, where the ground is most like a valley.</summary>
    Valley,
}
