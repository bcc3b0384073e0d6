namespace Drainage.IO.Reading;

/// <summary>
/// Numbers that programs write for a missing height without saying so. In feet, centimetres or millimetres most of
/// them are real heights too, so one counts as a filler only where it stands clear of all the terrain read with it.
/// </summary>
internal sealed class Fillers(CellValues values)
{
    /// <summary>This is more than any height on Earth, even in millimetres.</summary>
    private const double BeyondAnyUnit = 2e7;

    /// <summary>A filler is farther from the terrain than this share of itself, and than this many metres.</summary>
    private const double LeastGapShare = 0.1, LeastGapM = 5;

    /// <summary>The limits of signed and unsigned integers of 16 and 32 bits.</summary>
    private static readonly float[] TypeLimits = [1 << 15, 1 << 16, 1L << 31, 1L << 32];

    /// <summary>Fillers such as 9999 and 99999.9 lie just below these numbers.</summary>
    private static readonly float[] PowersOfTen = [1e4f, 1e5f, 1e6f, 1e7f, 1e8f, 1e9f];

    private readonly float declared = (float)(values.NoData ?? double.NaN);
    private readonly float given = (float)(values.UserNoData ?? double.NaN);

    /// <summary>Replaces the fillers among stored numbers with NaN. Gives one of them, or NaN.</summary>
    [MethodImpl(Compile.Hot)]
    public float Remove(Span<float> cells)
    {
        var all = HeightRange.Of(cells, declared, given);
        if (all.Cells == 0 || !(IsSuspect(all.Lowest) || IsSuspect(all.Highest)))
            return float.NaN;

        HeightRange terrain = HeightRange.Empty;
        foreach (float stored in cells)
        {
            if (IsOpen(stored) && !IsSuspect(stored))
                terrain = terrain.With(stored);
        }

        float filler = float.NaN;
        foreach (ref float cell in cells)
        {
            if (!IsOpen(cell) || !IsFiller(cell, terrain))
                continue;
            filler = cell;
            cell = float.NaN;
        }

        return filler;
    }

    [MethodImpl(Compile.Hot)]
    private static bool IsCustomary(float stored)
    {
        float size = Math.Abs(stored);
        if (size < 9999)
            return stored is > -1000 and <= -999;
        foreach (float limit in TypeLimits)
        {
            if (size >= limit - 2 && size <= limit)
                return true;
        }

        foreach (float power in PowersOfTen)
        {
            if ((size >= power - 1 && size < power) || stored == -power)
                return true;
        }

        return false;
    }

    /// <summary>Whether the number is not already nodata by another rule.</summary>
    private bool IsOpen(float stored) => Math.Abs(stored) < CellValues.Extreme && stored != declared && stored != given;

    private bool IsSuspect(float stored) => IsCustomary(stored) || Math.Abs(values.ValueOf(stored)) >= BeyondAnyUnit;

    private bool IsFiller(float stored, HeightRange terrain)
    {
        double gap = Math.Max((double)terrain.Lowest - stored, (double)stored - terrain.Highest);
        if (gap <= 0 || !IsSuspect(stored))
            return false;
        double metres = values.ValueOf(stored);
        if (Math.Abs(metres) >= BeyondAnyUnit)
            return true;

        // Packing stretches the heights to the very limits of their type.
        bool isPacked = values.Offset != 0 && values.NoData is not null;
        if (isPacked && HeightChecks.IsOnEarth(metres))
            return false;
        return gap > LeastGapShare * Math.Abs(stored) && gap * Math.Abs(values.Scale) > LeastGapM;
    }
}
