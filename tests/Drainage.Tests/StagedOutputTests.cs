namespace Drainage.Tests;

public sealed class StagedOutputTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("drainage").FullName;

    public StagedOutputTests() => Array.ForEach(["a.shp", "a.dbf", "a.qix"], name => File.WriteAllText(At(name), "old"));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void ASetReplacesTheOldOneAndItsStaleCompanions()
    {
        StagedOutput.Write(At("a.shp"), [At("a.qix")], new(), WriteSet);
        Assert.Equal(["a.dbf=new", "a.shp=new", "a.shx=new"], Contents());
    }

    [Fact]
    public void AFailedWriteChangesNothing()
    {
        var error = Assert.Throws<DrainageException>(() => StagedOutput.Write(At("a.shp"), [At("a.qix")], new(), staged =>
        {
            WriteSet(staged);
            throw new IOException("No space left on device");
        }));
        Assert.Equal(ErrorId.WriteFailed, error.Id);
        Assert.Equal(["a.dbf=old", "a.qix=old", "a.shp=old"], Contents());
    }

    [Fact]
    public void AStoppedWriteChangesNothing()
    {
        Assert.Throws<OperationCanceledException>(() => StagedOutput.Write(At("a.shp"), [At("a.qix")], new() { Cancellation = new(canceled: true) }, WriteSet));
        Assert.Equal(["a.dbf=old", "a.qix=old", "a.shp=old"], Contents());
    }

    [Fact]
    public void AFailedRenameIsUndone()
    {
        Directory.CreateDirectory(At("a.shx"));
        Assert.Throws<DrainageException>(() => StagedOutput.Write(At("a.shp"), [At("a.qix")], new(), WriteSet));
        Directory.Delete(At("a.shx"));
        Assert.Equal(["a.dbf=old", "a.qix=old", "a.shp=old"], Contents());
    }

    private static void WriteSet(string staged) => Array.ForEach([".shp", ".dbf", ".shx"], extension => File.WriteAllText(Path.ChangeExtension(staged, extension), "new"));

    private string At(string name) => Path.Join(folder, name);

    private IEnumerable<string> Contents() => Directory.GetFileSystemEntries(folder).Select(file => $"{Path.GetFileName(file)}={File.ReadAllText(file)}").Order(StringComparer.Ordinal);
}
