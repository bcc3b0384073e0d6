using SystemPath = System.IO.Path;

namespace Drainage.Cmdlets;

/// <summary>Works out where an export goes, and whether it may.</summary>
public abstract class ExportCmdlet : DrainageCmdlet
{
    private static readonly StringComparer Paths = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> written = new(Paths);

    private protected ExportCmdlet()
    {
    }

    /// <summary>An object, so that a script block arrives as one: delay-bind does not work by position.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object? Path { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <param name="input">What a script block sees as <c>$_</c>.</param>
    /// <param name="ending">The default name's product and extension.</param>
    /// <param name="files">The files that a target stands for; throws if its format is unknown.</param>
    private protected void Export(object input, Lineage lineage, string ending, Func<string, string[]> files, Action<string, Work> write) => Attempt(input, () =>
    {
        object? given = (Path as PSObject)?.BaseObject ?? Path;
        string target = FullPath(given is ScriptBlock block ? Evaluate(block, input) : Text(given) ?? ".");
        bool named = given is not ScriptBlock && !Directory.Exists(target);
        if (Directory.Exists(target))
            target = FreeName(target, lineage.Name, ending);

        string[] outputs = files(target);
        foreach (string output in outputs)
            CheckMayWrite(output, isOwnSource: lineage.Sources.Contains(output, Paths) && !(named && output == target));
        if (!ShouldProcess(target, "Write"))
            return;
        Compute(input, work =>
        {
            write(target, work);
            return target;
        });
        written.UnionWith(outputs);
        WriteObject(outputs.Select(output => new FileInfo(output)).ToArray(), enumerateCollection: true);
    });

    private static string? Text(object? path) => path is FileSystemInfo item ? item.FullName : path?.ToString();

    private static string Evaluate(ScriptBlock block, object input)
    {
        string reason = "it must give exactly one path";
        try
        {
            if (block.InvokeWithContext(null, [new("_", input)]) is [{ } only] && Text(only.BaseObject) is { Length: > 0 } path)
                return path;
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            reason = error.Message.TrimEnd('.');
        }

        throw new DrainageException(ErrorId.InvalidArgument, $"The -Path script block failed for '{input}': {reason}. Write it like {{ \"out/$($_.Name).gpkg\" }}.");
    }

    /// <summary>Inputs that share a name get -2, -3 and so on.</summary>
    private string FreeName(string folder, string name, string ending)
    {
        string target = SystemPath.Join(folder, $"{name}.{ending}");
        for (int number = 2; written.Contains(target); number++)
            target = SystemPath.Join(folder, $"{name}-{number}.{ending}");
        return target;
    }

    private void CheckMayWrite(string file, bool isOwnSource)
    {
        string? objection = written.Contains(file) ? "was just written for an earlier input. Give -Path a folder, or a script block that names each file"
            : isOwnSource ? "is the file that this DEM was read from. To replace it, name it in -Path and add -Force"
            : File.Exists(file) && !Force ? "already exists. Add -Force to replace it, or choose another -Path"
            : null;
        if (objection is not null)
            throw new DrainageException(ErrorId.OutputExists, $"'{file}' {objection}.");
    }
}
