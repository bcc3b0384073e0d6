using System.Text.Json;

namespace Drainage.Tiling.Storage;

/// <summary>Keeps the warnings and errors of cluster tasks until the user's shell can show them.</summary>
internal sealed class Remarks(WorkFolder folder)
{
    private readonly Lock writing = new();

    private string Folder => Path.Join(folder.Root, "remarks");

    /// <param name="task">A name that no other task has.</param>
    /// <param name="word">Gives a message its cure. The files hold whole texts, which any release can show.</param>
    public Work Keeping(Work work, string task, Func<Message, string> word) => work with
    {
        Warn = warning => Add(task, new(Id: null, word(warning))),
        Report = error => Add(task, new(error.Id, word(error.Reason))),
    };

    public void Show(Work work)
    {
        IEnumerable<string> files = Directory.Exists(Folder) ? Directory.GetFiles(Folder) : [];
        foreach (string line in files.Order(StringComparer.Ordinal).SelectMany(File.ReadLines).Distinct())
        {
            // A task that was killed may have left half a line.
            Remark? remark = line.EndsWith('}') ? JsonSerializer.Deserialize<Remark>(line) : null;
            if (remark?.Id is { } id)
                work.Report(new(id, remark.Message));
            else if (remark is not null)
                work.Warn(remark.Message);
        }
    }

    private void Add(string task, Remark remark)
    {
        Directory.CreateDirectory(Folder);
        lock (writing)
            File.AppendAllText(Path.Join(Folder, task), $"\n{JsonSerializer.Serialize(remark)}\n");
    }

    private sealed record Remark(ErrorId? Id, string Message);
}
