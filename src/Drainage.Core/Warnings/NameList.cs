namespace Drainage.Warnings;

/// <summary>Lists names in a message, up to a limit.</summary>
internal static class NameList
{
    public static string Of(IReadOnlyList<string> names, int most = 200)
    {
        string more = names.Count > most ? Invariant($" and {names.Count - most} more") : "";
        return string.Join(", ", names.Take(most)) + more;
    }
}
