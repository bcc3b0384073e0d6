namespace Drainage.Tests;

internal static class MessageLists
{
    /// <summary>Lets a list of texts take the warnings of a <see cref="Work"/>.</summary>
    public static void Add(this List<string> texts, Message message) => texts.Add(message.Text);
}
