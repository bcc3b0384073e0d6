namespace Drainage.IO.Files;

internal static class FileFormats
{
    /// <summary>The format that a path's extension names.</summary>
    public static T For<T>(this IReadOnlyDictionary<string, T> formats, string path) =>
        formats.TryGetValue(Path.GetExtension(path).ToLowerInvariant(), out T? format) ? format : throw new DrainageException(
            ErrorId.UnsupportedFormat,
            $"Cannot tell a format from the name '{path}'. End it with one of {string.Join(", ", formats.Keys)}; if you meant a folder, create it first.");
}
