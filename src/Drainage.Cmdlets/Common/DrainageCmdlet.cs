using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Drainage.Cmdlets;

/// <summary>What every cmdlet shares: work off the pipeline thread, progress, Ctrl+C, and errors that let a batch go on.</summary>
public abstract class DrainageCmdlet : PSCmdlet, IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource stop = new();

    private protected DrainageCmdlet()
    {
    }

    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    public void Dispose()
    {
        stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void StopProcessing() => stop.Cancel();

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

    /// <summary>Runs a job on its own thread while this one shows its progress and warnings.</summary>
    private protected T Compute<T>(object input, Func<Work, T> job)
    {
        var remarks = new ConcurrentQueue<Action>();
        var warned = new HashSet<string>();
        var work = new Work
        {
            Threads = ThrottleLimit,
            Cancellation = stop.Token,
            Warn = warning => remarks.Enqueue(() =>
            {
                // Every tile of one file would give the same warning.
                if (warned.Add(warning))
                    WriteWarning(warning);
            }),
            Report = error => remarks.Enqueue(() => WriteError(Errors.Record(error, input))),
        };
        Task<T> task = Task.Factory.StartNew(() => job(work), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Watch(task, input, work.Progress, remarks);
        }
        catch
        {
            // The job must clear away its partial files before the pipeline ends.
            stop.Cancel();
            Task.WaitAny(task);
            throw;
        }

        return task.Exception?.InnerException switch
        {
            OperationCanceledException => throw new PipelineStoppedException(),
            OutOfMemoryException error => throw new DrainageException(
                ErrorId.RasterTooLarge, $"This machine ran out of memory on '{input}'. Read part of it with -Extent, or use Invoke-TiledDrainage.", error),
            _ => task.GetAwaiter().GetResult(),
        };
    }

    /// <summary>Those of these parameters that the user gave, as History shows them.</summary>
    private protected string Given(params string[] names) => string.Concat(names.Select(name => MyInvocation.BoundParameters.GetValueOrDefault(name) switch
    {
        null or SwitchParameter { IsPresent: false } => "",
        SwitchParameter => $" -{name}",
        var value => $" -{name} {LanguagePrimitives.ConvertTo<string>(value)}",
    }));

    /// <summary>A path as the user typed it, without wildcards, against the PowerShell location.</summary>
    private protected string FullPath(string path)
    {
        try
        {
            string full = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem" ? Path.GetFullPath(full) : throw new ArgumentException($"it belongs to the {provider.Name} provider");
        }
        catch (Exception error) when (error is SessionStateException or ArgumentException)
        {
            throw new DrainageException(ErrorId.PathNotFound, $"'{path}' is not a path on a disk: {error.Message.TrimEnd('.')}. Give the path of a local or shared file.", error);
        }
    }

    [return: NotNullIfNotNull(nameof(path))]
    private protected string? ExistingPath(string? path) =>
        path is null ? null : FullPath(path) is var full && Path.Exists(full) ? full : throw Errors.NotFound(full);

    [return: NotNullIfNotNull(nameof(path))]
    private protected VectorFile? VectorAt(string? path, string? layer, string layerParameter) => path is null ? null : new(ExistingPath(path), layer, layerParameter);

    /// <summary>For a parameter that takes an object or the path of a file: the object, or the full path.</summary>
    private protected object? ObjectOrPath<T>(object? argument) => Unwrap(argument) switch
    {
        (null or T) and var given => given,
        string path => ExistingPath(path),
        FileSystemInfo item => ExistingPath(item.FullName),
        var other => throw new DrainageException(ErrorId.InvalidArgument, $"A {other.GetType().Name} cannot be used here. Give a {typeof(T).Name} or the path of a file."),
    };

    /// <summary>The files that a pattern matches. A file whose very name is the pattern wins, so brackets need no escaping.</summary>
    private protected string[] MatchingPaths(string pattern)
    {
        string literal = FullPath(pattern);
        if (Path.Exists(literal) || !WildcardPattern.ContainsWildcardCharacters(pattern))
            return [ExistingPath(pattern)];
        try
        {
            string[] found = [.. GetResolvedProviderPathFromPSPath(pattern, out _)];
            return found.Length > 0 ? found : throw Errors.NotFound(literal);
        }
        catch (Exception error) when (error is SessionStateException or WildcardPatternException)
        {
            throw Errors.NotFound(literal);
        }
    }

    private void Watch(Task task, object input, Progress progress, ConcurrentQueue<Action> remarks)
    {
        ProgressRecord? shown = null;
        for (bool finished = false; !finished;)
        {
            finished = Task.WaitAny([task], PollInterval) == 0;
            while (remarks.TryDequeue(out Action? write))
                write();
            if (finished && shown is null)
                return;
            WriteProgress(shown = new(GetHashCode() & int.MaxValue, $"{MyInvocation.MyCommand.Name} {input}", progress.Stage)
            {
                PercentComplete = (int)(100 * progress.Fraction ?? -1),
                SecondsRemaining = (int)(progress.TimeLeft?.TotalSeconds ?? -1),
                RecordType = finished ? ProgressRecordType.Completed : ProgressRecordType.Processing,
            });
        }
    }
}
