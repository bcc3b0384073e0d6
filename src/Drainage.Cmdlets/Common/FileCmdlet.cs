namespace Drainage.Cmdlets;

/// <summary>A cmdlet that takes files: by name, by wildcard, or piped from Get-ChildItem.</summary>
public abstract class FileCmdlet : DrainageCmdlet
{
    private protected FileCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    protected override void ProcessRecord()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string given in literal ? LiteralPath : Path)
            Attempt(given, () => Array.ForEach(literal ? [ExistingPath(given)] : MatchingPaths(given), Process));
    }

    private protected abstract void Process(string path);
}
