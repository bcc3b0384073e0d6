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

    /// <summary>Lengths, in widths: of a step that is known by itself, and of one that adjoins a known one.</summary>
    private const double LongStep = 12, ShortStep = 3;

    /// <summary>In widths: how far apart a river enters and leaves the DEM.</summary>
    private const double LeastCrossing = 5;

    private readonly Grid grid = ground.Grid;

    public HashSet<LevelPatch> Among(LevelPatch[] patches)
    {
        LevelPatch[] ribbons = Array.FindAll(patches, patch =>
            patch.IsEnclosed && patch.BankHeight >= LeastBankM && patch.Elongation >= ShortStep);
        HashSet<LevelPatch> rivers =
            [.. ribbons.Where(patch => patch.Elongation >= LongStep && (CarriesTrunk(patch) || CrossesDem(patch)))];
        if (rivers.Count > 0)
            AddAdjoining(rivers, ribbons.Where(IsEven));
        return rivers;
    }

    private static IEnumerable<int> CellsOf(LevelPatch patch) =>
        patch.Runs.SelectMany(run => Enumerable.Range(run.Start, run.Length));

    /// <summary>Whether a stream large enough to fill it runs along a good part of its length.</summary>
    private bool CarriesTrunk(LevelPatch patch)
    {
        double cellKm2 = grid.Spacing(grid.Row(patch.Runs[0].Start)).SquareKilometres;
        double widthM = patch.Width * 1000 * Math.Sqrt(cellKm2);
        double leastCells = Math.Pow(widthM / WidestPerRootOfArea, 2) / cellKm2;
        return CellsOf(patch).Count(cell => counts[cell] >= leastCells) >= patch.Elongation * patch.Width / 4;
    }

    /// <summary>A river from beyond the DEM has lost its catchment, but reaches the edge at both ends.</summary>
    private bool CrossesDem(LevelPatch patch)
    {
        int[] atEdge = [.. CellsOf(patch).Where(ground.IsEdge)];
        if (atEdge.Length == 0 || !IsEven(patch))
            return false;
        int rows = grid.Row(atEdge[^1]) - grid.Row(atEdge[0]);
        int columns = atEdge.Max(grid.Column) - atEdge.Min(grid.Column);

        // A lake that the edge cuts lengthwise lies along it instead.
        bool liesAlongEdge = 8 * atEdge.Length > patch.Perimeter;
        return Math.Max(rows, columns) >= LeastCrossing * patch.Width && !liesAlongEdge;
    }

    /// <summary>Whether it is of one height, and nowhere much wider than on average.</summary>
    private bool IsEven(LevelPatch patch) =>
        patch.Roughness == 0 && CellsOf(patch).Max(cell => banks[cell]) <= 1.5 * patch.Width;

    /// <summary>Follows each flight of steps up and down.</summary>
    private void AddAdjoining(HashSet<LevelPatch> rivers, IEnumerable<LevelPatch> steps)
    {
        var stepAt = new Dictionary<int, LevelPatch>();
        foreach (LevelPatch step in steps)
        {
            foreach (int cell in CellsOf(step).Where(cell => banks[cell] == 0))
                stepAt[cell] = step;
        }

        var pending = new Stack<LevelPatch>(rivers);
        while (pending.TryPop(out LevelPatch? river))
        {
            IEnumerable<int> around = CellsOf(river).SelectMany(cell => grid.Offsets.Select(offset => cell + offset));
            foreach (LevelPatch next in around.Select(stepAt.GetValueOrDefault).OfType<LevelPatch>())
            {
                if (rivers.Contains(next) || Math.Abs(next.Level - river.Level) > HighestStepM)
                    continue;
                rivers.Add(next);
                pending.Push(next);
            }
        }
    }
}
