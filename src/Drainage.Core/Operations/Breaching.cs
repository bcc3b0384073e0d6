using Drainage.Carving;
using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Grids;
using Drainage.Warnings;

namespace Drainage.Operations;

/// <summary>Cuts a DEM's culverts, and then its hollows.</summary>
internal static class Breaching
{
    /// <summary>Enough for a road or a bridge, and too little to drain a lake.</summary>
    private const double UsualLengthM = 50, LeastUsualCells = 5;

    /// <param name="culverts">Each a point or a line, in the DEM's CRS.</param>
    public static Dem CutCulverts(Dem dem, string source, IReadOnlyList<MapPoint[]> culverts, Work work)
    {
        // Whether a culvert lies on a bank is a matter of the ground, since a trench may have cut that bank already.
        Surface ground = Cut(dem.Ground, dem, source, culverts, work);
        Surface surface = dem.IsSteered ? Cut(dem.Surface, dem, source, culverts, work.Silent()) : ground;
        return dem.With(surface, ground, $"Culverts from '{source}'");
    }

    private static Surface Cut(Surface surface, Dem dem, string source, IReadOnlyList<MapPoint[]> culverts, Work work)
    {
        work.Progress.Begin("Cutting culverts", culverts.Count);
        Surface cut = surface.Copy();
        var cutter = new Culverts(cut);
        List<string> offLand = [], onNoBank = [];
        foreach (MapPoint[] culvert in culverts)
        {
            work.ThrowIfStopped();
            int? cell = dem.Grid.CellAt(culvert[0]);
            bool startsOnLand = cell is not null && cut.IsInside(cell.Value);
            bool isLine = culvert.Length > 1 && culvert.All(point => double.IsFinite(point.X + point.Y));
            bool isCut = isLine
                ? cutter.CutAlong(Array.ConvertAll(culvert, dem.Grid.Locate))
                : startsOnLand && cutter.CutAcross(cell!.Value);
            if (!isCut)
                (startsOnLand ? onNoBank : offLand).Add(Invariant($"({culvert[0].X:G9}, {culvert[0].Y:G9})"));
            work.Progress.Advance();
        }

        Warn(offLand, $"are not on the land of '{dem.Name}'", "Check their place and CRS");
        Warn(onNoBank, "lie on no bank", "Move them onto their road, or draw them as lines");
        return SingleOutlet.ChooseAgain(cut);

        void Warn(List<string> places, string fault, string cure)
        {
            if (places.Count == 0)
                return;
            work.Warn(
                Invariant($"{places.Count} of the {culverts.Count} culverts in '{source}' {fault}, and are not cut. ")
                + $"{cure}: {NameList.Of(places, most: 10)}.");
        }
    }

    /// <param name="maxLength">Null for the usual length; and the depth, for no limit.</param>
    public static Dem CutHollows(Dem dem, double? maxLength, double? maxDepth, Work work)
    {
        Spacing spacing = dem.Grid.Spacing(dem.Height / 2);
        double usual = Math.Max(UsualLengthM, Math.Ceiling(LeastUsualCells * Math.Max(spacing.East, spacing.North)));
        var limits = new BreachLimits(maxLength ?? usual, maxDepth ?? double.PositiveInfinity);
        if (limits.MaxLength > 0 && limits.MaxLength < 2 * Math.Min(spacing.East, spacing.North))
            work.Warn(new(Problem.ShortBreach, $"No channel can cross a bank of '{dem.Name}'.", maxLength));

        string depth = maxDepth is null ? "" : Invariant($" -MaxDepth {maxDepth}");
        return dem.With(
            surface => Breach.Cut(surface, limits, work), $"Invoke-Breach -MaxLength {limits.MaxLength}{depth}");
    }
}
