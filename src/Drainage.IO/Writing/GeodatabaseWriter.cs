using Drainage.IO.Features;
using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>Writes layers as feature classes of a File Geodatabase, and keeps all else that it held.</summary>
internal static class GeodatabaseWriter
{
    public const string Driver = "OpenFileGDB";

    public static void Write(string target, VectorLayer[] layers, CoordinateSystem? crs, Work work)
    {
        if (!Drivers.CanCreate(Driver))
            throw NeedsNewerGdal(target);

        // A link to a geodatabase must lead to the new one too.
        string folder = SameFile.Resolve(target);
        if (File.Exists(folder))
            throw new DrainageException(ErrorId.WriteFailed, $"'{target}' is a file, and no geodatabase. Remove it.");

        StagedOutput.Write(folder, companions: [], work, staged =>
        {
            var edits = new EditWatch(folder);
            bool exists = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
            using Dataset database = exists ? OpenCopy(folder, staged, work) : Dataset.CreateVector(Driver, staged);
            var writer = new LayerWriter(database);
            foreach (VectorLayer layer in layers)
            {
                writer.Delete(layer.Name);
                writer.Create(FieldNames.ForGeodatabase(layer, work), crs, [], fixedWidths: false, work);
            }

            database.Complete();
            edits.RequireUnchanged();
        });
    }

    private static Dataset OpenCopy(string target, string staged, Work work)
    {
        if (!Directory.EnumerateFiles(target, "*.gdbtable").Any())
            throw NoGeodatabase(target);
        CopyFolder(target, staged, work);
        return Dataset.OpenVector(staged, [Driver], update: true);
    }

    private static void CopyFolder(string from, string to, Work work)
    {
        Directory.CreateDirectory(to);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        foreach (string entry in Directory.GetFileSystemEntries(from))
        {
            work.ThrowIfStopped();
            string copy = Path.Join(to, Path.GetFileName(entry));
            if (Directory.Exists(entry))
                CopyFolder(entry, copy, work);
            else
                Disk.Copy(entry, copy);
        }
    }

    private static DrainageException NoGeodatabase(string target) => new(
        ErrorId.WriteFailed,
        $"'{target}' is named like a File Geodatabase, but holds other files. Rename it, or choose another name.");

    private static DrainageException NeedsNewerGdal(string target) => new(
        ErrorId.UnsupportedFormat,
        $"Cannot write '{target}': a File Geodatabase needs GDAL 3.6 or newer. Install that, or write a GeoPackage.");
}
