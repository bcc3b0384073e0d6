namespace Drainage.Products;

/// <summary>Names many things in one message.</summary>
internal static class NameList
{
    private const int MostNames = 200;

    public static string Of(IReadOnlyList<string> names)
    {
        string more = names.Count > MostNames ? Invariant($" and {names.Count - MostNames} more") : "";
        return string.Join(", ", names.Take(MostNames)) + more;
    }
}
