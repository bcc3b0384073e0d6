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

    protected override void EndProcessing() => Attempt(Destination, Drain);

    private protected override void Process(string path) => paths.Add(path);

    /// <summary>Nodes run this same PowerShell and module, so both must be on the shared file system.</summary>
    private static string[] WorkerCommand()
    {
        string host = Environment.ProcessPath!;
        bool isDotnetTool = System.IO.Path.GetFileNameWithoutExtension(host) == "dotnet";
        string[] shell = isDotnetTool ? [host, System.IO.Path.Join(AppContext.BaseDirectory, "pwsh.dll")] : [host];
        string? module = System.IO.Path.GetDirectoryName(typeof(InvokeTiledDrainage).Assembly.Location);
        string script = System.IO.Path.Join(module, "Invoke-TileStep.ps1");
        return [.. shell, "-NoProfile", "-NonInteractive", "-File", script];
    }

    private void Drain()
    {
        string destination = System.IO.Path.TrimEndingDirectorySeparator(FullPath(Destination));
        if (SlurmOption.Length > 0 && !Slurm)
        {
            throw new DrainageException(
                ErrorId.InvalidArgument, "-SlurmOption has no effect without -Slurm. Add -Slurm, or leave it out.");
        }

        if (paths.Count == 0 && AllFound)
            WriteWarning($"No raster was piped in, so nothing was written to '{destination}'. Check the steps before.");
        if (paths.Count == 0 || !AllFound || !ShouldProcess(destination, "Write"))
            return;
        TiledRequest request = RequestFor(destination);
        Action<TiledRun, Work> runner = Slurm ? new SlurmRunner(WorkerCommand(), SlurmOption).Run : ThreadRunner.Run;
        WriteFiles(Compute(destination, work => TiledDrainage.Run(request, runner, work)));
    }

    private TiledRequest RequestFor(string destination)
    {
        string parameters = FormattableString.Invariant($" -Threshold {Threshold}{Given(nameof(Carve))}{GivenOptions}");
        return new([.. paths], destination, parameters)
        {
            Options = Options,
            MemoryLimit = MemoryLimit,
            TileSize = TileSize,
            Threshold = Threshold,
            HasDefaultThreshold = !MyInvocation.BoundParameters.ContainsKey(nameof(Threshold)),
            Carve = Carve,
            KeepSea = KeepSea,
            SeaLevel = CheckedSeaLevel(),
            Force = Force,
        };
    }
}
