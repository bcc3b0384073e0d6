using Drainage.Basins;

namespace Drainage.Warnings;

/// <summary>What was found for a gauge.</summary>
/// <param name="Cells">The number of cells that drain through its main outlet.</param>
/// <param name="AreaKm2">
/// The whole upstream area, including that of gauges upstream, which a split basin leaves out.
/// </param>
internal sealed record GaugeFinding(UserPoint Gauge, long Cells, double AreaKm2, bool IsOnStream, bool IsComplete)
{
    /// <summary>How far a basin may be from its published area, as a share of that.</summary>
    private const double Tolerance = 0.1;

    /// <summary>The area at the nearest stream, where snapping by a wrong area may have led away from it.</summary>
    public double? NearestKm2 { get; init; }

    /// <summary>Looks for a closed basin between a least and a greatest area; null without the heights.</summary>
    public Func<double, double, ClosedBasin?>? FindClosedBasin { get; init; }

    public bool IsOffItsArea => Math.Abs(AreaKm2 / Gauge.AreaKm2 - 1 ?? 0) > Tolerance;

    /// <summary>Whether its given area would fit if that were in another unit than it was read in.</summary>
    public bool FitsIn(AreaUnit unit)
    {
        double? area = Gauge.AreaKm2 / Gauge.AreaUnit.InKm2() * unit.InKm2();
        return unit != Gauge.AreaUnit && (Fits(AreaKm2) || Fits(NearestKm2));

        bool Fits(double? found) => found / area is >= 1 - Tolerance and <= 1 + Tolerance;
    }

    /// <summary>
    /// A closed basin that makes up at least half of the excess over the given area, and not much more than all of it.
    /// A valley behind a narrow gorge looks closed too, but the published area includes it.
    /// </summary>
    public ClosedBasin? ClosedBasinInExcess()
    {
        double given = Gauge.AreaKm2 ?? AreaKm2, excess = AreaKm2 - given;
        return excess > 0 ? FindClosedBasin?.Invoke(excess / 2, excess + Tolerance * given) : null;
    }
}
