using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>
/// Tells wide rivers from lakes. Makers of DEMs flatten both, a river in a flight of steps, so each step would
/// pass for a ribbon lake but for the water that runs along it.
/// </summary>
/// <param name="banks">The distance of each level cell from its bank.</param>
/// <param name="counts">The cells that drain through each cell.</param>
internal sealed class FlattenedRivers(Surface ground, byte[] banks, int[] counts)
{
    /// <summary>A river's width in metres is up to four times the root of its km²; a lake's, far more.</summary>
    private const double WidestPerRootOfArea = 5;

    private const double LeastBankM = 2, HighestStepM = 1.05;

    /// <summary>Lengths, in widths: of a stretch that can be judged, and of one of its steps.</summary>
    private const double LongStretch = 12, ShortStep = 3;

    /// <summary>In widths: how far apart a river enters and leaves the DEM.</summary>
    private const double LeastCrossing = 5;

    private readonly Grid grid = ground.Grid;

    public HashSet<LevelPatch> Among(LevelPatch[] patches)
    {
        LevelPatch[] ribbons = Array.FindAll(patches, patch =>
            patch.IsEnclosed && patch.BankHeight >= LeastBankM && patch.Elongation >= ShortStep);
        HashSet<LevelPatch> rivers = [.. ribbons.Where(CarriesTrunk)];
        foreach (LevelPatch[] flight in Flights(Array.FindAll(ribbons, IsEven)))
        {
            if (flight.Any(rivers.Contains) || CrossesDem(flight))
                rivers.UnionWith(flight);
        }

        return rivers;
    }

    private static IEnumerable<int> CellsOf(LevelPatch patch) =>
        patch.Runs.SelectMany(run => Enumerable.Range(run.Start, run.Length));

    /// <summary>Whether a stream large enough to fill it runs along a good part of its length.</summary>
    private bool CarriesTrunk(LevelPatch patch)
    {
        if (patch.Elongation < LongStretch)
            return false;
        double cellKm2 = grid.SpacingAt(patch.Runs[0].Start).SquareKilometres;
        double widthM = patch.Width * 1000 * Math.Sqrt(cellKm2);
        double leastCells = Math.Pow(widthM / WidestPerRootOfArea, 2) / cellKm2;
        return CellsOf(patch).Count(cell => counts[cell] >= leastCells) >= patch.Elongation * patch.Width / 4;
    }

    /// <summary>A river from beyond the DEM has lost its catchment, but reaches the edge at both ends.</summary>
    private bool CrossesDem(LevelPatch[] flight)
    {
        if (flight.Sum(step => step.Elongation) < LongStretch)
            return false;
        int[] atEdge = [.. flight.SelectMany(CellsOf).Where(ground.TouchesOutside)];

        // A lake that the edge cuts lengthwise lies along it instead.
        if (atEdge.Length == 0 || 8 * atEdge.Length > flight.Sum(step => step.Perimeter))
            return false;
        int rows = grid.Row(atEdge.Max()) - grid.Row(atEdge.Min());
        int columns = atEdge.Max(grid.Column) - atEdge.Min(grid.Column);
        return Math.Max(rows, columns) >= LeastCrossing * flight.Max(step => step.Width);
    }

    /// <summary>Whether it is of one height, and nowhere much wider than on average.</summary>
    private bool IsEven(LevelPatch patch) =>
        patch.Roughness == 0 && CellsOf(patch).Max(cell => banks[cell]) <= 1.5 * patch.Width;

    /// <summary>Groups the steps that adjoin each other.</summary>
    private IEnumerable<LevelPatch[]> Flights(LevelPatch[] steps)
    {
        var flights = new DisjointSets(steps.Length);
        var stepAt = new Dictionary<int, int>();
        foreach (var (index, step) in steps.Index())
        {
            foreach (int cell in CellsOf(step).Where(cell => banks[cell] == 0))
            {
                stepAt[cell] = index;
                foreach (int offset in grid.Offsets.AsSpan(0, Direction.Count))
                {
                    int other = stepAt.GetValueOrDefault(cell + offset, index);
                    if (Math.Abs(steps[other].Level - step.Level) <= HighestStepM)
                        flights.Join(index, other);
                }
            }
        }

        return steps.Index().GroupBy(step => flights.Find(step.Index), step => step.Item, (_, same) => same.ToArray());
    }
}
