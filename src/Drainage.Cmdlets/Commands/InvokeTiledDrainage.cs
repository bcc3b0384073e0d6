using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;

namespace Drainage.Cmdlets;

[Cmdlet(VerbsLifecycle.Invoke, "TiledDrainage", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class InvokeTiledDrainage : DemFileCmdlet
{
    private readonly SortedSet<string> paths = new(StringComparer.Ordinal);

    [Parameter(Mandatory = true, Position = 1)]
    public string Destination { get; set; } = "";

    [Parameter]
    [ValidateNumber(AtLeast = 512 << 20, Example = "512MB or 2GB")]
    public long MemoryLimit { get; set; } = 2L << 30;

    [Parameter]
    [ValidateNumber(AtLeast = 8, AtMost = 16384)]
    public int? TileSize { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long Threshold { get; set; } = (long)Networks.Threshold.Default.Value;

    [Parameter]
    public SwitchParameter Carve { get; set; }

    [Parameter]
    public SwitchParameter Slurm { get; set; }

    [Parameter]
    [ValidatePattern("^-")]
    public string[] SlurmOption { get; set; } = [];

    [Parameter]
    public SwitchParameter Force { get; set; }

    protected override void EndProcessing() => Attempt(Destination, () =>
    {
        string destination = System.IO.Path.TrimEndingDirectorySeparator(FullPath(Destination));
        if (SlurmOption.Length > 0 && !Slurm)
            throw new DrainageException(ErrorId.InvalidArgument, "-SlurmOption has no effect without -Slurm. Add -Slurm, or leave it out.");
        if (paths.Count == 0 || !AllFound || !ShouldProcess(destination, "Write"))
            return;
        var request = new TiledRequest([.. paths], destination, FormattableString.Invariant($" -Threshold {Threshold}{Given(nameof(Carve))}{GivenOptions}"))
        {
            Options = Options,
            MemoryLimit = MemoryLimit,
            TileSize = TileSize,
            Threshold = Threshold,
            Carve = Carve,
            KeepSea = KeepSea,
            Force = Force,
        };
        Action<TiledRun, Work> runner = Slurm ? new SlurmRunner(WorkerCommand(), SlurmOption).Run : ThreadRunner.Run;
        WriteFiles(Compute(destination, work => TiledDrainage.Run(request, runner, work)));
    });

    private protected override void Process(string path) => paths.Add(path);

    /// <summary>Nodes run this same PowerShell and this same module, so both must be on the shared file system.</summary>
    private static string[] WorkerCommand()
    {
        string host = Environment.ProcessPath!, script = System.IO.Path.Join(System.IO.Path.GetDirectoryName(typeof(InvokeTiledDrainage).Assembly.Location), "Invoke-TileStep.ps1");
        string[] shell = System.IO.Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, System.IO.Path.Join(AppContext.BaseDirectory, "pwsh.dll")] : [host];
        return [.. shell, "-NoProfile", "-NonInteractive", "-File", script];
    }
}
