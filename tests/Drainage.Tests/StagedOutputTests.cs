namespace Drainage.Tests;

public sealed class StagedOutputTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("drainage").FullName;

    public StagedOutputTests()
    {
        File.WriteAllText(At("a.shp"), "old");
        File.WriteAllText(At("a.dbf"), "old");
        File.WriteAllText(At("a.qix"), "old");
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void ASetReplacesTheOldOneAndItsStaleCompanions()
    {
        Replace(WriteSet, new());
        Assert.Equal(["a.dbf=new", "a.shp=new", "a.shx=new"], Contents());
    }

    [Fact]
    public void AFailedWriteChangesNothing()
    {
        static void FillTheDisk(string staged)
        {
            WriteSet(staged);
            throw new IOException("No space left on device");
        }

        var error = Assert.Throws<DrainageException>(() => Replace(FillTheDisk, new()));
        Assert.Equal(ErrorId.WriteFailed, error.Id);
        Assert.Equal(["a.dbf=old", "a.qix=old", "a.shp=old"], Contents());
    }

    [Fact]
    public void AStoppedWriteChangesNothing()
    {
        Work stopped = new() { Cancellation = new(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => Replace(WriteSet, stopped));
        Assert.Equal(["a.dbf=old", "a.qix=old", "a.shp=old"], Contents());
    }

    [Fact]
    public void AFailedRenameIsUndone()
    {
        Directory.CreateDirectory(At("a.shx"));
        Assert.Throws<DrainageException>(() => Replace(WriteSet, new()));
        Directory.Delete(At("a.shx"));
        Assert.Equal(["a.dbf=old", "a.qix=old", "a.shp=old"], Contents());
    }

    private static void WriteSet(string staged)
    {
        foreach (string file in Sidecars.Of(staged, ".shp", ".dbf", ".shx"))
            File.WriteAllText(file, "new");
    }

    private void Replace(Action<string> write, Work work) =>
        StagedOutput.Write(At("a.shp"), companions: [At("a.qix")], work, write);

    private string At(string name) => Path.Join(folder, name);

    private IEnumerable<string> Contents() =>
        Directory.GetFileSystemEntries(folder)
            .Select(file => $"{Path.GetFileName(file)}={File.ReadAllText(file)}")
            .Order(StringComparer.Ordinal);
}
