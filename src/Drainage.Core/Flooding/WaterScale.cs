using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>The fixed point in which one rain on one surface is counted.</summary>
internal sealed class WaterScale
{
    private const int MostRainUnits = 1 << 13, LeastRainUnits = 16;

    /// <param name="rain">In mm.</param>
    public WaterScale(Surface surface, double rain, Work work)
    {
        var (lowest, highest, cells) = surface.Range(work);
        LowestM = lowest;
        ReliefM = (double)highest - lowest;

        // No transfer lifts a level above its source, so levels stay within the relief plus the rain.
        RainUnits = (int)Math.Min(MostRainUnits, (int.MaxValue - 2.0) * rain / (ReliefM * 1000 + rain));
        Millimetres = rain / RainUnits;
        TotalRain = cells * RainUnits;
    }

    /// <summary>The height at level 0.</summary>
    public double LowestM { get; }

    public double ReliefM { get; }

    /// <summary>The rain on one cell.</summary>
    public int RainUnits { get; }

    /// <summary>The size of one unit.</summary>
    public double Millimetres { get; }

    public long TotalRain { get; }

    /// <summary>False where the rain is too thin to follow over this relief.</summary>
    public bool Resolves => RainUnits >= LeastRainUnits;

    /// <summary>A depth as at least one unit, and few enough for twice as many to be counted.</summary>
    public int Units(double metres) => (int)Math.Clamp(1000 * metres / Millimetres, 1, 1 << 29);
}
