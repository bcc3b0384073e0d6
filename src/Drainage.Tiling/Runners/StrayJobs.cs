using System.ComponentModel;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Runners;

/// <summary>
/// Jobs outlive a shell that is lost, and its lock. A note in the work folder tells the next run, which may not be one
/// on Slurm, that they must be ended before it writes the same files.
/// </summary>
internal static class StrayJobs
{
    /// <param name="clusters">The clusters that the jobs may go to; null for the local one.</param>
    public static void Note(WorkFolder folder, string jobName, string? clusters) =>
        TileStore.Replace(folder.JobsFile, file => File.WriteAllLines(file, [jobName, clusters ?? ""]));

    public static void Forget(WorkFolder folder) => File.Delete(folder.JobsFile);

    public static void End(WorkFolder folder, Work work)
    {
        if (!File.Exists(folder.JobsFile) || File.ReadAllLines(folder.JobsFile) is not [string name, string clusters])
            return;
        try
        {
            new SlurmCommands(name, clusters is "" ? null : clusters, work).CancelAllBut([]);
        }
        catch (Exception error) when (error is SlurmException || error.InnerException is Win32Exception)
        {
            string cause = $"Slurm jobs named {name} may still write in '{folder.Root}', "
                + $"and cannot be ended from here. If none is left, delete '{folder.JobsFile}'.";
            throw new DrainageException(ErrorId.ClusterJobFailed, new(Problem.JobsMayBeLeft, cause), error);
        }

        Forget(folder);
    }
}
