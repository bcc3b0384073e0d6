using System.Collections.Concurrent;

namespace Drainage.IO.Reading;

/// <summary>Warns of heights that are unlikely to be ground: once for each doubt, however many parts show it.</summary>
/// <param name="values">How the file stores its heights, since -NoData takes a stored number.</param>
/// <param name="sea">Null where the sea is kept.</param>
internal sealed class HeightChecks(string source, CellValues values, Sea? sea)
{
    private const double DeepestM = -11100, HighestM = 9000;

    private readonly ConcurrentDictionary<Doubt, bool> raised = [];

    private enum Doubt
    {
        Unit,
        NoData,
        SeaLevel,
    }

    public static bool IsOnEarth(double metres) => metres is >= DeepestM and <= HighestM;

    public static string NoSeaAt(string source, double level) =>
        Invariant($"-SeaLevel {level} has no effect on '{source}': no patch of 1,000 or more cells at or below ")
        + "that height reaches an edge. Raise it if there is a sea; it is in metres.";

    /// <param name="surface">As read, with its sea.</param>
    /// <param name="whole">The terrain, in the surface's rows and columns.</param>
    public void Check(Surface surface, Window whole, Work work)
    {
        HeightRange range = surface.Range(work);
        if (range.Cells == 0)
            return;
        if (!IsOnEarth(range.Lowest) || !IsOnEarth(range.Highest))
            Raise(Doubt.Unit, NotOnEarth(range), work);

        Sea? statedSea = sea?.Level is null ? null : sea;
        if (new UndeclaredNoData(surface, whole).Find(range, statedSea) is { } cell)
            Raise(Doubt.NoData, BehindCliffs(surface, cell, whole), work);
        if (sea is { Level: null } && UndeclaredSea.Find(surface, range, whole) is { } water)
            Raise(Doubt.SeaLevel, LooksLikeSea(water), work);
    }

    private void Raise(Doubt doubt, string warning, Work work)
    {
        if (raised.TryAdd(doubt, true))
            work.Warn(warning);
    }

    private string NotOnEarth(HeightRange range)
    {
        float height = IsOnEarth(range.Highest) ? range.Lowest : range.Highest;
        return Invariant($"'{source}' has a height of {height} m, which no place on Earth has. ")
            + "If its heights are in feet, decimetres, centimetres or millimetres, give -ElevationUnit; "
            + "if that number marks missing data, give -NoData.";
    }

    private string BehindCliffs(Surface surface, int cell, Window whole)
    {
        int row = surface.Grid.Row(cell) - whole.Row;
        int column = surface.Grid.Column(cell) - whole.Column;
        float stored = values.StoredFor(surface.Heights[cell]);
        return Invariant($"'{source}' holds {stored} behind a cliff on all sides, as at row {row}, column {column}. ")
            + Invariant($"If those cells are missing data, give -NoData {stored}; else they will mislead rivers.");
    }

    private string LooksLikeSea(HeightRange water)
    {
        // Rounded up to a centimetre, in the precision in which heights are compared.
        float centimetres = MathF.Round(water.Highest * 100);
        float level = centimetres / 100 >= water.Highest ? centimetres / 100 : (centimetres + 1) / 100;
        return Invariant($"'{source}' has a large, nearly level patch at its edge, at up to {level + 0f} m. ")
            + Invariant($"If it is the sea, give -SeaLevel {level + 0f}; else rivers will run on across it. ")
            + "-KeepSea confirms that it is land.";
    }
}
