namespace Drainage.Warnings;

/// <summary>Names many things in one message.</summary>
internal static class NameList
{
    public static string Of(IReadOnlyList<string> names, int most = 200)
    {
        string more = names.Count > most ? Invariant($" and {names.Count - most} more") : "";
        return string.Join(", ", names.Take(most)) + more;
    }
}
