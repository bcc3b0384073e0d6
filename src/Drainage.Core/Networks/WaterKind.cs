namespace Drainage;

public enum WaterKind
{
    /// <summary>Level in the DEM itself.</summary>
    Lake,

    /// <summary>A hollow that filled.</summary>
    Depression,

    /// <summary>Sloping water.</summary>
    River,
}
