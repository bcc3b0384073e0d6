namespace Drainage.IO.Files;

/// <summary>The metadata items in which an exported raster describes itself.</summary>
internal static class MetadataKeys
{
    /// <summary>The steps that made the raster.</summary>
    public const string History = "DRAINAGE_HISTORY";

    /// <summary>What the cells hold, such as aspect or basins.</summary>
    public const string Quantity = "DRAINAGE_QUANTITY";

    /// <summary>The encoding of a raster of flow directions.</summary>
    public const string Encoding = "DRAINAGE_ENCODING";
}
