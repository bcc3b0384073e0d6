namespace Drainage.Cmdlets;

internal static class Errors
{
    public static ErrorRecord Record(DrainageException error, object target) => new(error, error.Id.ToString(), Category(error.Id), target);

    public static DrainageException NotFound(string path) => new(ErrorId.PathNotFound, $"Cannot find '{path}'. Check the spelling and the current location.");

    public static DrainageException Conflict(string first, string second) => new(ErrorId.InvalidArgument, $"-{first} and -{second} cannot be used together. Give one of them.");

    private static ErrorCategory Category(ErrorId id) => id switch
    {
        ErrorId.GdalNotFound => ErrorCategory.NotInstalled,
        ErrorId.PathNotFound => ErrorCategory.ObjectNotFound,
        ErrorId.UnreadableRaster or ErrorId.UnreadableVector => ErrorCategory.ReadError,
        ErrorId.RasterTooLarge => ErrorCategory.LimitsExceeded,
        ErrorId.OutputExists => ErrorCategory.ResourceExists,
        ErrorId.WriteFailed => ErrorCategory.WriteError,
        ErrorId.ClusterJobFailed => ErrorCategory.OperationStopped,
        ErrorId.UnsupportedFormat or ErrorId.InvalidArgument or ErrorId.OutletOutsideDem => ErrorCategory.InvalidArgument,
        _ => ErrorCategory.InvalidData,
    };
}
