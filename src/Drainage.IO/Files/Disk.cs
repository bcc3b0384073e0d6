using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Drainage.IO.Files;

/// <summary>The file operations that would fail on Windows if they were done the plain way.</summary>
internal static partial class Disk
{
    private const int SharingViolation = unchecked((int)0x80070020), NotEmpty = unchecked((int)0x80070091);

    /// <summary>How long a reader or a virus scanner may hold a file.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10), Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>A file replaces the target, if there is one. A folder needs a free name.</summary>
    public static void Rename(string from, string to) => OnceFree(() =>
    {
        if (Directory.Exists(from))
            Directory.Move(from, to);
        else
            File.Move(from, to, overwrite: true);
    });

    /// <summary>Removes a file, or a folder with all that it holds.</summary>
    public static void Remove(string path) => OnceFree(() =>
    {
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        else
            File.Delete(path);
    });

    /// <summary>Windows refuses the plain way beside any handle that is open for writing, as a GIS holds one.</summary>
    public static FileStream OpenToRead(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    /// <summary>A copy that can be changed and removed, even of a read-only file.</summary>
    public static void Copy(string from, string to)
    {
        File.Copy(from, to, overwrite: true);
        var copy = new FileInfo(to);
        if (copy.IsReadOnly)
            copy.IsReadOnly = false;
    }

    /// <summary>The bytes that this user may still write to a folder.</summary>
    public static long FreeSpace(string folder)
    {
        if (!OperatingSystem.IsWindows())
            return new DriveInfo(folder).AvailableFreeSpace;

        // DriveInfo knows only drive letters. The path of a share must end in a backslash.
        return GetDiskFreeSpace(folder.TrimEnd('\\') + '\\', out long free, 0, 0)
            ? free
            : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    /// <summary>Windows neither replaces nor removes a file while another handle to it is open.</summary>
    private static void OnceFree(Action change)
    {
        long started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                change();
                return;
            }
            catch (Exception error) when (MayBeHeld(error) && Stopwatch.GetElapsedTime(started) < Patience)
            {
                Thread.Sleep(Pause);
            }
        }
    }

    private static bool MayBeHeld(Exception error) =>
        OperatingSystem.IsWindows()
        && error is UnauthorizedAccessException or IOException { HResult: SharingViolation or NotEmpty };

    [LibraryImport(
        "kernel32", EntryPoint = "GetDiskFreeSpaceExW", SetLastError = true,
        StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetDiskFreeSpace(string folder, out long freeToCaller, nint total, nint free);
}
