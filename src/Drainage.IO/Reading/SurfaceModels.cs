using static Drainage.IO.Reading.SurfaceNames;

namespace Drainage.IO.Reading;

/// <summary>
/// Finds the surface models among tiles of ground. Agencies deliver both for each place, and their mean is neither:
/// trees and bridges would dam the rivers at half their height.
/// </summary>
internal static class SurfaceModels
{
    private const int SampledRows = 24;

    /// <summary>Two models agree within the first of these on open ground. Trees and roofs pass the second.</summary>
    private const float AgreeM = 0.5f, RaisedM = 2;

    /// <summary>Leaves out the surface models of ground that other tiles cover, and names any others.</summary>
    public static List<RasterFile> Without(List<RasterFile> files, Work work)
    {
        Dictionary<RasterFile, Model?> named = files.ToDictionary(file => file, Of);
        HashSet<RasterFile> covered = TileStacks.Covered(files, (one, other, shared) =>
            named[one] is { } first && named[other] is { } second && Rank(first) != Rank(second)
                ? first > second ? one : other
                : Higher(one, other, shared, work));
        if (covered.Count > 0)
        {
            work.Warn(
                "Left out of the mosaic, as surface models with trees and roofs where other tiles hold the ground: "
                + $"{Names(covered)}. To use them instead, give them alone.");
        }

        List<RasterFile> kept = files.FindAll(file => !covered.Contains(file));
        RasterFile[] raised = [.. kept.Where(file => named[file] >= Model.LastReturn)];
        if (raised.Length > 0 && kept.Exists(file => named[file] <= Model.LikelyGround))
        {
            work.Warn(
                $"By their names, these tiles are surface models among tiles of bare ground: {Names(raised)}. Their "
                + "trees, roofs and bridges will dam rivers. Get the ground model of those places.");
        }

        return kept;
    }

    private static Model Rank(Model model) => model == Model.LikelyGround ? Model.Ground : model;

    private static string Names(IEnumerable<RasterFile> files) =>
        NameList.Of([.. files.Select(file => $"'{file.Source}'").Order(StringComparer.Ordinal)], most: 10);

    /// <summary>The file that stands well above the other in places, agrees in others, and is nowhere below it.</summary>
    private static RasterFile? Higher(RasterFile one, RasterFile other, MapBox shared, Work work)
    {
        if (!TileStacks.GridOf(one, shared).Coincides(TileStacks.GridOf(other, shared)))
            return null;
        float[] rises =
        [
            .. from cell in Sample(one).Zip(Sample(other))
               where TileStep.AreHeights(cell.First, cell.Second)
               select cell.First - cell.Second,
        ];
        if (rises.Count(rise => Math.Abs(rise) <= AgreeM) <= 0.05 * rises.Length)
            return null;
        int above = rises.Count(rise => rise > RaisedM), below = rises.Count(rise => rise < -RaisedM);
        if (Math.Max(above, below) < Math.Max(0.01 * rises.Length, 20 * Math.Min(above, below)))
            return null;
        return above > below ? one : other;

        float[] Sample(RasterFile file) => TileStacks.Sample(file, shared, SampledRows, work);
    }
}
