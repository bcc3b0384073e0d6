namespace Drainage;

/// <summary>The start of <c>FullyQualifiedErrorId</c>. Scripts rely on these names.</summary>
public enum ErrorId
{
    GdalNotFound,
    PathNotFound,
    UnreadableRaster,
    NotElevation,
    AmbiguousBand,
    NoValidCells,
    RotatedGrid,
    RasterTooLarge,
    UnreadableVector,
    CrsRequired,
    GridMismatch,
    FlowCycle,
    ElevationRequired,
    OutletOutsideDem,
    UnsupportedFormat,
    OutputExists,
    WriteFailed,
    ClusterJobFailed,
    InvalidArgument,
}

/// <summary>A failure that the user can mend. The message names the input, the cause and the cure.</summary>
public sealed class DrainageException : Exception
{
    internal DrainageException(ErrorId id, string message, Exception? cause = null)
        : base(message, cause) => Id = id;

    public ErrorId Id { get; }
}
