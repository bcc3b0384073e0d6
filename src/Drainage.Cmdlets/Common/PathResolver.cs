using System.Diagnostics.CodeAnalysis;

namespace Drainage.Cmdlets;

/// <summary>Turns paths as users type them into full paths on a disk.</summary>
internal sealed class PathResolver(PSCmdlet cmdlet)
{
    /// <summary>A path as the user typed it, without wildcards, against the PowerShell location.</summary>
    public string FullPath(string path)
    {
        try
        {
            string full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem" ? Path.GetFullPath(full) : throw new ArgumentException($"it belongs to the {provider.Name} provider");
        }
        catch (Exception error) when (error is SessionStateException or ArgumentException)
        {
            throw new DrainageException(ErrorId.PathNotFound, $"'{path}' is not a path on a disk: {error.Message.TrimEnd('.')}. Give the path of a local or shared file.", error);
        }
    }

    [return: NotNullIfNotNull(nameof(path))]
    public string? ExistingPath(string? path) =>
        path is null ? null : FullPath(path) is var full && Path.Exists(full) ? full : throw Errors.NotFound(full);

    /// <summary>The files that a pattern matches. A file whose very name is the pattern wins, so brackets need no escaping.</summary>
    public string[] MatchingPaths(string pattern)
    {
        string literal = FullPath(pattern);
        if (Path.Exists(literal) || !WildcardPattern.ContainsWildcardCharacters(pattern))
            return [ExistingPath(pattern)];
        try
        {
            string[] found = [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _)];
            return found.Length > 0 ? found : throw Errors.NotFound(literal);
        }
        catch (Exception error) when (error is SessionStateException or WildcardPatternException)
        {
            throw Errors.NotFound(literal);
        }
    }
}
