namespace Drainage.Cmdlets;

/// <summary>A cmdlet that takes files: by name, by wildcard, or piped from Get-ChildItem.</summary>
public abstract class FileCmdlet : DrainageCmdlet
{
    private readonly HashSet<string> taken = [];

    private protected FileCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>False once a path has matched nothing; a mosaic must not be made without it.</summary>
    private protected bool AllFound { get; private set; } = true;

    protected override void ProcessRecord()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string given in literal ? LiteralPath : Path)
        {
            string[] paths = [];
            Attempt(given, () => paths = literal ? [Paths.ExistingPath(given)] : Paths.MatchingPaths(given));
            AllFound &= paths.Length > 0;
            foreach (string path in paths)
            {
                if ((MyInvocation.ExpectingInput || paths.Length > 1) && Sidecars.AddsNothing(path, taken))
                {
                    WriteVerbose($"Passing over '{path}', which only describes a raster.");
                    continue;
                }

                taken.Add(path);
                Attempt(path, () => Process(path));
            }
        }
    }

    private protected abstract void Process(string path);
}
