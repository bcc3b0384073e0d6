using SystemPath = System.IO.Path;

namespace Drainage.Cmdlets;

/// <summary>Works out where an export goes, and whether it may.</summary>
public abstract class ExportCmdlet : DrainageCmdlet
{
    private static readonly StringComparer SameFile = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> written = new(SameFile);

    private protected ExportCmdlet()
    {
    }

    /// <summary>An object, so that a script block arrives as one: delay-bind does not work by position.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object? Path { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>The text of an argument, or of what its script block gives for this input.</summary>
    private protected static string? Evaluate(object? argument, string parameter, Product input)
    {
        if (Unwrap(argument) is not ScriptBlock block)
            return Text(argument);
        string reason = "it must give exactly one text";
        try
        {
            if (block.InvokeWithContext(null, [new("_", input)]) is [var only] && Text(only) is { Length: > 0 } text)
                return text;
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            reason = error.Message.TrimEnd('.');
        }

        throw new DrainageException(ErrorId.InvalidArgument, $"The -{parameter} script block failed for '{input}': {reason}. It sees the input as $_, as in {{ \"out/$($_.Name).gpkg\" }}.");
    }

    /// <summary>Writes one output, and gives its target; null if nothing was written.</summary>
    /// <param name="ending">The default name's product and extension.</param>
    /// <param name="files">The files that a target stands for; throws if its format is unknown.</param>
    /// <param name="earlier">A target that this run wrote for the same DEM, to be replaced.</param>
    private protected string? Export(Product input, string ending, Func<string, string[]> files, Action<string, Work> write, string? earlier = null)
    {
        string? done = null;
        Attempt(input, () =>
        {
            string target = earlier ?? Target(input, ending, files);
            if (!ShouldProcess(target, "Write"))
                return;
            Compute(input, work => write(target, work));
            done = target;
            WriteFiles(files(target).Where(written.Add));
        });
        return done;
    }

    private static string? Text(object? value) => Unwrap(value) is FileSystemInfo item ? item.FullName : value?.ToString();

    private string Target(Product input, string ending, Func<string, string[]> files)
    {
        string target = FullPath(Evaluate(Path, nameof(Path), input) ?? ".");
        bool named = Unwrap(Path) is not ScriptBlock && !Directory.Exists(target);
        if (Directory.Exists(target))
            target = FreeName(target, input.Lineage.Name, ending);
        foreach (string file in files(target))
            CheckMayWrite(file, isOwnSource: input.Lineage.Sources.Contains(file, SameFile) && !(named && file == target));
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

    private void CheckMayWrite(string file, bool isOwnSource)
    {
        string? objection = written.Contains(file) ? "was just written for an earlier input. Give -Path a folder, or a script block that names each file"
            : isOwnSource ? "is the file that this DEM was read from. To replace it, name it in -Path and add -Force"
            : File.Exists(file) && !Force ? $"already exists. Add -Force to {(file.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase) ? "write into it, keeping layers of other names" : "replace it")}, or choose another -Path"
            : null;
        if (objection is not null)
            throw new DrainageException(ErrorId.OutputExists, $"'{file}' {objection}.");
    }
}
