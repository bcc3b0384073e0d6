using Drainage.Execution;

namespace Drainage.Products;

/// <summary>Peak bytes a cell, the DEM included, and the refusal of what cannot fit.</summary>
internal static class MemoryNeeds
{
    public const int Routing = 22, Carving = 24, Spilling = 32, Flooding = 48;

    /// <summary>Cells are numbered with 32-bit integers, and flooding pads each row.</summary>
    private const long MostCells = 2_000_000_000;

    private const double Gigabyte = 1 << 30;

    public static double AvailableGigabytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Gigabyte;

    public static int ForFlooding(FloodMethod method) => method == FloodMethod.FillSpill ? Spilling : Flooding;

    /// <summary>Checks from the size alone, before anything is allocated.</summary>
    public static void Require(string name, long width, long height, int bytesPerCell)
    {
        double paddedCells = (width + 64.0) * (height + 2.0);
        double needed = (double)width * height * bytesPerCell / Gigabyte;
        double available = AvailableGigabytes;
        if (paddedCells <= MostCells && needed <= available)
            return;

        string limit = needed > available
            ? Invariant($"this machine has {available:F1} GB")
            : "one raster holds at most 2 billion cells";
        string need = Invariant($"'{name}' has {width} x {height} cells and would need {needed:F1} GB of memory");
        throw new DrainageException(ErrorId.RasterTooLarge, new(Problem.TooLargeForMemory, $"{need}; {limit}."));
    }
}
