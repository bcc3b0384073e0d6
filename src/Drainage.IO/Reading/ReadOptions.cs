namespace Drainage.IO.Reading;

/// <summary>What the user says about a raster, where the file is silent or wrong.</summary>
internal sealed record ReadOptions
{
    public int? Band { get; init; }

    /// <summary>A wildcard for a file in an archive or a variable in a netCDF file.</summary>
    public string? Entry { get; init; }

    public double? NoData { get; init; }

    public string? Crs { get; init; }

    public ElevationUnit? ElevationUnit { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Whether that mark serves a table too, so that it is not idle if the raster is no text.</summary>
    public bool SharesMark { get; init; }

    /// <summary>False for weights and directions, which have no unit and may come with a palette.</summary>
    public bool IsElevation { get; init; } = true;

    /// <summary>
    /// Whether the whole raster will be held in memory, so that a text file too large for that is refused unread.
    /// </summary>
    public bool IsWhole { get; init; } = true;
}
