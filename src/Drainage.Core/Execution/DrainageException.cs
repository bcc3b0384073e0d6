namespace Drainage;

/// <summary>A failure that the user can mend. The message names the input, the cause and the cure.</summary>
public sealed class DrainageException : Exception
{
    internal DrainageException(ErrorId id, string message, Exception? cause = null)
        : base(message, cause) => Id = id;

    public ErrorId Id { get; }
}
