using System.Collections.Concurrent;

namespace Drainage.Cmdlets;

/// <summary>Runs a cmdlet's jobs off the pipeline thread, which shows their progress and warnings.</summary>
internal sealed class JobRunner(PSCmdlet cmdlet) : IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource stop = new();

    public void Stop() => stop.Cancel();

    public void Dispose() => stop.Dispose();

    /// <summary>Runs a job on its own thread while this one shows its progress and warnings.</summary>
    public T Run<T>(object input, int threads, Func<Work, T> job)
    {
        var remarks = new ConcurrentQueue<Action>();
        var warned = new HashSet<string>();
        var work = new Work
        {
            Threads = threads,
            Cancellation = stop.Token,
            Warn = warning => remarks.Enqueue(() =>
            {
                // Every tile of one file would give the same warning.
                if (warned.Add(warning))
                    cmdlet.WriteWarning(warning);
            }),
            Report = error => remarks.Enqueue(() => cmdlet.WriteError(Errors.Record(error, input))),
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
            cmdlet.WriteProgress(shown = new(cmdlet.GetHashCode() & int.MaxValue, $"{cmdlet.MyInvocation.MyCommand.Name} {input}", progress.Stage)
            {
                PercentComplete = (int)(100 * progress.Fraction ?? -1),
                SecondsRemaining = (int)(progress.TimeLeft?.TotalSeconds ?? -1),
                RecordType = finished ? ProgressRecordType.Completed : ProgressRecordType.Processing,
            });
        }
    }
}
