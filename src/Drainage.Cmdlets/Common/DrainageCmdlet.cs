using System.Diagnostics.CodeAnalysis;

namespace Drainage.Cmdlets;

/// <summary>What every cmdlet shares: work off the pipeline thread, progress, Ctrl+C, and errors that let a batch go on.</summary>
public abstract class DrainageCmdlet : PSCmdlet, IDisposable
{
    private readonly JobRunner jobs;

    private protected DrainageCmdlet()
    {
        jobs = new(this);
        Paths = new(this);
    }

    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected PathResolver Paths { get; }

    public void Dispose()
    {
        jobs.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void StopProcessing() => jobs.Stop();

    private protected static object? Unwrap(object? argument) => (argument as PSObject)?.BaseObject ?? argument;

    /// <summary>Computes one result and writes it, or its failure, to the pipeline.</summary>
    private protected void Emit(object input, Func<Work, object> job) => Attempt(input, () => WriteObject(Compute(input, job), enumerateCollection: true));

    /// <summary>As the provider's own items, which carry PSPath and so pipe on to Copy-Item and the like.</summary>
    private protected void WriteFiles(IEnumerable<string> files)
    {
        foreach (string file in files)
            WriteObject(InvokeProvider.Item.Get([file], force: true, literalPath: true), enumerateCollection: true);
    }

    /// <summary>Turns a failure into a non-terminating error.</summary>
    private protected void Attempt(object input, Action step)
    {
        try
        {
            step();
        }
        catch (DrainageException error)
        {
            WriteError(Errors.Record(error, input));
        }
    }

    private protected void Compute(object input, Action<Work> job) => Compute(input, work =>
    {
        job(work);
        return true;
    });

    private protected T Compute<T>(object input, Func<Work, T> job) => jobs.Run(input, ThrottleLimit, job);

    private protected string Given(params string[] names) => HistoryText.Of(MyInvocation, names);

    private protected string FullPath(string path) => Paths.FullPath(path);

    [return: NotNullIfNotNull(nameof(path))]
    private protected VectorFile? VectorAt(string? path, string? layer, string layerParameter) => path is null ? null : new(Paths.ExistingPath(path), layer, layerParameter);

    /// <summary>For a parameter that takes an object or the path of a file: the object, or the full path.</summary>
    private protected object? ObjectOrPath<T>(object? argument) => Unwrap(argument) switch
    {
        (null or T) and var given => given,
        string path => Paths.ExistingPath(path),
        FileSystemInfo item => Paths.ExistingPath(item.FullName),
        var other => throw new DrainageException(ErrorId.InvalidArgument, $"A {other.GetType().Name} cannot be used here. Give a {typeof(T).Name} or the path of a file."),
    };
}
