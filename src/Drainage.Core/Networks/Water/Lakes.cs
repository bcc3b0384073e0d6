using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Networks.Water;

/// <summary>Finds the water that the ground itself shows. No threshold plays a part.</summary>
internal static class Lakes
{
    /// <summary>Adds the lakes, and the rivers that the DEM shows flattened, to an empty map.</summary>
    /// <param name="counts">The cells that drain through each cell.</param>
    public static void AddTo(WaterMap map, RoutedSurface surface, int[] counts, Work work)
    {
        work.Progress.Begin("Finding lakes");
        Surface ground = surface.Ground;
        var level = new LevelCells(ground, work);
        Measured[] nearly = Measure(level.NearlyLevelPatches(ground.Grid.Bounds, work), ground, map.Labels, work);
        ILookup<bool, Measured> failing = nearly.ToLookup(found => found.Patch.MayHideLake);
        Components parts = level.ExactlyLevelPatches(failing[true].SelectMany(found => found.Runs));
        Measured[] all = [.. failing[false], .. Measure(parts, ground, map.Labels, work)];

        var survey = new RibbonSurvey(ground, surface.Banks(work), cell => counts[cell]);
        var courses = new Dictionary<int, RibbonCourse>();
        foreach (var (place, ribbon) in all.Index().Where(found => found.Item.Patch.IsRibbon))
        {
            courses[place] = survey.Measure(ribbon.Runs, ribbon.Patch.Width);
            survey.Note(place, ribbon.Runs);
        }

        var shores = new List<Shore>();
        foreach (var (place, kind) in Choose(Array.ConvertAll(all, found => found.Patch), courses, survey.Adjoining))
        {
            int id = map.Add(kind, all[place].Runs, all[place].Patch.Level);
            if (kind == WaterKind.Lake)
                shores.Add(new(id, all[place].Patch.Level, all[place].Runs));
        }

        Shore.AddAll(shores, map.Labels, ground, work);
    }

    /// <summary>The places of the patches that are water: first the lakes, and then the rivers.</summary>
    public static IEnumerable<(int Place, WaterKind Kind)> Choose(
        LevelPatch[] patches, IReadOnlyDictionary<int, RibbonCourse> courses, IEnumerable<(int, int)> adjoining)
    {
        HashSet<int> rivers = new FlattenedRivers(patches, courses).Find(adjoining);
        IEnumerable<int> lakes = Enumerable.Range(0, patches.Length).Where(place => patches[place].IsLake);
        return lakes.Except(rivers)
            .Select(place => (place, WaterKind.Lake))
            .Concat(rivers.Order().Select(place => (place, WaterKind.River)));
    }

    /// <summary>Measures the patches that are large enough to be water.</summary>
    /// <param name="labels">All 0, before and after.</param>
    public static Measured[] Measure(Components patches, Surface ground, Labels labels, Work work)
    {
        int[] large = patches.AtLeast(LevelPatch.LeastCells);
        var measured = new Measured[large.Length];
        work.For(large.Length, index => labels.Set(patches[large[index]], index + 1));
        work.For(large.Length, index =>
        {
            Run[] runs = [.. patches[large[index]]];
            var surface = LevelSurface.Of(ground.Heights, runs);
            measured[index] = new(new(surface, LevelBanks.Of(ground, runs, labels, surface.Level)), runs);
        });
        work.For(large.Length, index => labels.Set(patches[large[index]], 0));
        return measured;
    }

    public sealed record Measured(LevelPatch Patch, Run[] Runs);
}
