using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Flooding;
using Drainage.Grids;
using Drainage.Products;
using Drainage.Routing;

namespace Drainage;

/// <summary>What stands in the way of water on a DEM, and what a run on it needs.</summary>
public sealed class DemStatistics
{
    /// <summary>Twice the storage fills the pits and leaves as much again to run off.</summary>
    private const double RainPerStorage = 2;

    /// <summary>Deeper water than this, in mm for each metre of a cell's length, drowns the valleys.</summary>
    private const double MostRainPerMetre = 5;

    internal DemStatistics(Dem dem, Work work)
    {
        Surface ground = dem.Surface, filled = DepressionFill.Fill(ground, work);
        Grid grid = dem.Grid;
        var (lowest, highest, cells) = ground.Range(work);
        (Name, Cells, LowestM, HighestM, VoidCells, SeaCells) = (dem.Name, cells, lowest, highest, dem.VoidCells, dem.SeaCells);

        int[] stuck = SteepestDescent.Find(ground, work).CellsWith(Direction.Undecided);
        FlatCells = stuck.Count(cell => grid.Offsets.Take(Direction.Count).Any(offset => ground.Heights[cell + offset] == ground.Heights[cell]));
        Pits = stuck.Length - FlatCells;

        var depressions = Patches.Where(grid, cell => filled.Heights[cell] > ground.Heights[cell]);
        Depressions = depressions.Count;
        StorageMm = 1000 * Enumerable.Range(0, Depressions).SelectMany(depressions.Cells).Sum(cell => (double)filled.Heights[cell] - ground.Heights[cell]) / cells;
        double rain = Math.Min(RainPerStorage * StorageMm, MostRainPerMetre * grid.Spacing(grid.Height / 2).North);
        SuggestedW = Math.Max(FloodSettings.DefaultRain, 10 * Math.Ceiling(rain / 10));
        (RoutingMemoryMB, CarvingMemoryMB, FloodingMemoryMB) = (Megabytes(MemoryNeeds.Routing), Megabytes(MemoryNeeds.Carving), Megabytes(MemoryNeeds.Flooding));

        long Megabytes(int bytesPerCell) => (grid.CellCount * bytesPerCell >> 20) + 1;
    }

    public string Name { get; }

    /// <summary>Cells of land.</summary>
    public long Cells { get; }

    public double LowestM { get; }

    public double HighestM { get; }

    /// <summary>Cells lower than all eight neighbours.</summary>
    public long Pits { get; }

    /// <summary>Cells with a level neighbour and no lower one.</summary>
    public long FlatCells { get; }

    public long VoidCells { get; }

    public long SeaCells { get; }

    /// <summary>The separate pools that filling would make.</summary>
    public int Depressions { get; }

    /// <summary>The water that all depressions hold, as a depth over the whole land.</summary>
    public double StorageMm { get; }

    /// <summary>Rain, in mm, for <c>Invoke-Flooding -Method Published</c>: rounded up to tens.</summary>
    public double SuggestedW { get; }

    public long RoutingMemoryMB { get; }

    public long CarvingMemoryMB { get; }

    public long FloodingMemoryMB { get; }
}
