namespace Drainage.Execution;

/// <summary>
/// A warning or an error, as the code that found it can tell it. The running cmdlet adds the cure for its problem,
/// since only the cmdlet knows which parameters the user has at hand.
/// </summary>
/// <param name="Problem">Null where the text is whole, because its cure is the same on every cmdlet.</param>
/// <param name="Text">Whole sentences that name the input and the cause, and no parameter or cmdlet.</param>
/// <param name="Value">A figure or a name that the cure quotes.</param>
internal sealed record Message(Problem? Problem, string Text, object? Value = null)
{
    public static implicit operator Message(string text) => new(Problem: null, text);
}
