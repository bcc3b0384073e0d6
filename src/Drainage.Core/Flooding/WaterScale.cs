using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>The fixed-point unit in which the water of one rain on one surface is counted.</summary>
internal sealed class WaterScale
{
    private const int MostRainUnits = 1 << 13, LeastRainUnits = 16;

    /// <summary>The units in a typical rain.</summary>
    private readonly int rainUnits;

    public WaterScale(HeightRange heights, Rainfall rain)
    {
        LowestM = heights.Lowest;
        ReliefM = (double)heights.Highest - heights.Lowest;

        // No transfer lifts a level above its source, so levels stay within the relief plus the water put on it.
        double deepest = rain.Deepest + (rain.Inflows.Length > 0 ? InflowFeed.HeadroomMm : 0);
        rainUnits = (int)Math.Min(MostRainUnits, (int.MaxValue - 2.0) * rain.Typical / (ReliefM * 1000 + deepest));
        Millimetres = rain.Typical / rainUnits;
    }

    /// <summary>The height at level 0.</summary>
    public double LowestM { get; }

    public double ReliefM { get; }

    /// <summary>The size of one unit.</summary>
    public double Millimetres { get; }

    /// <summary>Whether the rain is deep enough to be represented over this relief.</summary>
    public bool Resolves => rainUnits >= LeastRainUnits;

    public long UnitsIn(double millimetres) => (long)(millimetres / Millimetres + 0.5);

    /// <summary>Converts a depth to units: at least one, and few enough that twice as many do not overflow.</summary>
    public int Units(double metres) => (int)Math.Clamp(1000 * metres / Millimetres, 1, 1 << 29);
}
