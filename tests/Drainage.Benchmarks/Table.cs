namespace Drainage.Benchmarks;

/// <summary>Prints a Markdown table, a row at a time.</summary>
internal static class Table
{
    public static void Head(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine("|" + string.Concat(titles.Select(_ => "---|")));
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
