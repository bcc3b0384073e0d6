using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Networks.Water;

/// <summary>
/// Finds the water that the ground itself shows. A lake is level ground whose banks, continued beneath it, would
/// meet well below it. No threshold plays a part.
/// </summary>
internal static class Lakes
{
    private const int LeastCells = 9;

    /// <summary>Heights in whole metres are often level by chance, so they need steeper or wider hollows.</summary>
    private const double LeastDepth = 1, LeastDepthInWholeMetres = 5, DepthPerRoughness = 10;

    /// <summary>Shore cells mix water with bank, so a lake takes two rings of those near its level.</summary>
    private const int ShoreRings = 2;
    private const double ShoreM = 0.5;

    /// <summary>Adds the lakes, and the rivers that the DEM shows flattened, to an empty map.</summary>
    /// <param name="counts">The cells that drain through each cell.</param>
    public static void AddTo(WaterMap map, RoutedSurface surface, int[] counts, Work work)
    {
        work.Progress.Begin("Finding lakes");
        Surface ground = surface.Ground;
        var level = new LevelCells(ground, work);
        LevelPatch[] nearly = Measure(level.NearlyLevelPatches(work), ground, map.Labels, work);

        // On gentle ground a lake may be part of a nearly level patch that fails as a whole.
        ILookup<bool, LevelPatch> failing = nearly.ToLookup(patch => patch.Roughness > 0 && !IsLake(patch));
        Patches parts = level.ExactlyLevelPatches(failing[true].SelectMany(patch => patch.Runs));
        LevelPatch[] patches = [.. failing[false], .. Measure(parts, ground, map.Labels, work)];

        HashSet<LevelPatch> rivers = new FlattenedRivers(ground, surface.Banks(work), counts).Among(patches);
        LevelPatch[] lakes = Array.FindAll(patches, patch => IsLake(patch) && !rivers.Contains(patch));
        int[] ids = Array.ConvertAll(lakes, lake => map.Add(WaterKind.Lake, lake.Runs, lake.Level));
        foreach (LevelPatch river in patches.Where(rivers.Contains))
            map.Add(WaterKind.River, river.Runs, river.Level);
        AddShores(map, ground, [.. ids.Zip(lakes, (id, lake) => new Shore(id, lake.Level, lake.Runs))], work);
    }

    private static bool IsLake(LevelPatch patch)
    {
        double least = patch.IsWholeMetres ? LeastDepthInWholeMetres : LeastDepth + DepthPerRoughness * patch.Roughness;
        return patch.IsEnclosed && patch.Depth >= least;
    }

    /// <param name="labels">All 0, before and after.</param>
    private static LevelPatch[] Measure(Patches patches, Surface ground, Labels labels, Work work)
    {
        int[] large = patches.AtLeast(LeastCells);
        var measured = new LevelPatch[large.Length];
        work.For(large.Length, index => labels.Set(patches[large[index]], index + 1));
        work.For(large.Length, index => measured[index] = new(ground, [.. patches[large[index]]], labels));
        work.For(large.Length, index => labels.Set(patches[large[index]], 0));
        return measured;
    }

    /// <summary>Where two lakes reach a cell in the same ring, the lower one takes it.</summary>
    private static void AddShores(WaterMap map, Surface ground, Shore[] shores, Work work)
    {
        Shore[] lowestFirst = [.. shores.OrderBy(shore => shore.Level)];
        for (int ring = 0; ring < ShoreRings; ring++)
        {
            work.ThrowIfStopped();
            for (int index = 0; index < lowestFirst.Length; index++)
                lowestFirst[index] = Widen(lowestFirst[index], map.Labels, ground);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static Shore Widen(Shore shore, Labels labels, Surface ground)
    {
        var taken = new List<Run>();
        foreach (Run run in shore.Cells)
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                for (int side = 0; side < Direction.Count; side += 2)
                {
                    int beside = cell + ground.Grid.Offsets[side];
                    if (labels[beside] != 0 || !(Math.Abs(ground.Heights[beside] - shore.Level) <= ShoreM))
                        continue;
                    labels[beside] = shore.Id;
                    taken.Add(new(beside, beside + 1));
                }
            }
        }

        return shore with { Cells = [.. taken] };
    }

    /// <summary>The cells that a lake took last.</summary>
    private readonly record struct Shore(int Id, double Level, Run[] Cells);
}
