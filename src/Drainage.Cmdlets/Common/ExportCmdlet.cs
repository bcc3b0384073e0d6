using SystemPath = System.IO.Path;

namespace Drainage.Cmdlets;

/// <summary>Works out where an export goes, and whether it may.</summary>
public abstract class ExportCmdlet : PipedCmdlet
{
    private readonly HashSet<string> written = new(SameFile.Comparer);

    private protected ExportCmdlet()
    {
    }

    /// <summary>An object, so that a script block arrives as one: delay-bind does not work by position.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object? Path { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Writes one output, and gives its target; null if nothing was written.</summary>
    /// <param name="ending">The default name's product and extension.</param>
    /// <param name="files">The files that a target stands for; throws if its format is unknown.</param>
    /// <param name="earlier">A target that this run wrote for the same DEM, to be replaced.</param>
    private protected string? Export(
        Product input, string ending, Func<string, string[]> files, Action<string, Work> write, string? earlier = null)
    {
        string? done = null;
        Attempt(input, () =>
        {
            string target = earlier ?? Target(input, ending, files);
            if (!ShouldProcess(target, "Write"))
                return;
            Compute(input, work => write(target, work));
            done = target;
            string[] fresh = [.. files(target).Except(written, SameFile.Comparer)];
            written.UnionWith(fresh);
            WriteFiles(fresh);
        });
        return done;
    }

    private static DrainageException Refusal(string file, string objection) =>
        new(ErrorId.OutputExists, $"'{file}' {objection}.");

    private string Target(Product input, string ending, Func<string, string[]> files)
    {
        var path = new TextOrScript(Path, nameof(Path));
        string given = FullPath(path.For(input) ?? ".");
        bool isFolder = Directory.Exists(given);
        string target = isFolder ? FreeName(given, input.Lineage.Name, ending) : given;
        foreach (string file in files(target))
        {
            bool isNamed = !isFolder && !path.IsScript && file == target;
            CheckMayWrite(file, input, isNamed);
        }

        return target;
    }

    /// <summary>Inputs that share a name get -2, -3 and so on.</summary>
    private string FreeName(string folder, string name, string ending)
    {
        string target = SystemPath.Join(folder, $"{name}.{ending}");
        for (int number = 2; written.Contains(target); number++)
            target = SystemPath.Join(folder, $"{name}-{number}.{ending}");
        return target;
    }

    /// <param name="isNamed">Whether the user spelled out this very file.</param>
    private void CheckMayWrite(string file, Product input, bool isNamed)
    {
        if (written.Contains(file))
        {
            const string Cure = "Give -Path a folder, or a script block that names each file";
            throw Refusal(file, $"was just written for an earlier input. {Cure}");
        }

        if (!isNamed && input.Lineage.Sources.Any(source => SameFile.Are(source, file)))
        {
            const string Cure = "To replace it, name it in -Path and add -Force";
            throw Refusal(file, $"is the file that this DEM was read from. {Cure}");
        }

        if (File.Exists(file) && !Force)
        {
            bool holdsLayers = file.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase);
            string effect = holdsLayers ? "write into it, keeping layers of other names" : "replace it";
            throw Refusal(file, $"already exists. Add -Force to {effect}, or choose another -Path");
        }
    }
}
