using Drainage.Execution;

namespace Drainage;

/// <summary>A failure that the user can mend. The message names the input, the cause and the cure.</summary>
public sealed class DrainageException : Exception
{
    internal DrainageException(ErrorId id, Message message, Exception? cause = null)
        : base(message.Text, cause) => (Id, Reason) = (id, message);

    public ErrorId Id { get; }

    /// <summary>The message as data, to which the running cmdlet adds its cure.</summary>
    internal Message Reason { get; }
}
