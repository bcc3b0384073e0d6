using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace Drainage.IO.Gdal;

/// <summary>Reads which processor a native library of Windows or Linux is built for.</summary>
internal static class LibraryHeader
{
    /// <summary>Where an ELF header has its field e_machine.</summary>
    private const int ElfMachine = 18;

    /// <summary>Null for any other file or processor.</summary>
    public static Architecture? ProcessorOf(string library)
    {
        try
        {
            using FileStream file = File.OpenRead(library);
            using var reader = new BinaryReader(file);
            bool isElf = reader.ReadBytes(4).AsSpan().SequenceEqual("\u007fELF"u8);
            file.Position = isElf ? ElfMachine : 0;
            return isElf ? OfElf(reader.ReadUInt16()) : OfWindows(new PEHeaders(file).CoffHeader.Machine);
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static Architecture? OfElf(ushort machine) => machine switch
    {
        3 => Architecture.X86,
        40 => Architecture.Arm,
        62 => Architecture.X64,
        183 => Architecture.Arm64,
        _ => null,
    };

    private static Architecture? OfWindows(Machine machine) => machine switch
    {
        Machine.I386 => Architecture.X86,
        Machine.Amd64 => Architecture.X64,
        Machine.Arm64 => Architecture.Arm64,
        _ => null,
    };
}
