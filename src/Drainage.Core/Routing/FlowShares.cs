using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>
/// Rules that divide a cell's flow among its neighbours, from the drop to each. Each rule returns false, and leaves the
/// shares at zero, where no neighbour is lower.
/// </summary>
internal static class FlowShares
{
    private const double FreemanExponent = 1.1;

    /// <summary>Gives every lower neighbour a share in proportion to a power of its slope (Freeman 1991).</summary>
    [MethodImpl(Compile.Hot)]
    public static bool BySlope(ReadOnlySpan<double> drops, Spacing spacing, Span<double> shares)
    {
        double total = 0;
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            if (drops[direction] > 0)
                shares[direction] = Math.Pow(drops[direction] / spacing.Towards(direction), FreemanExponent);
            total += shares[direction];
        }

        if (total == 0)
            return false;
        for (int direction = 0; direction < Direction.Count; direction++)
            shares[direction] /= total;
        return true;
    }

    /// <summary>
    /// Divides the flow, by angle, between the two neighbours of the steepest of eight triangular facets (Tarboton
    /// 1997).
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static bool ByFacet(ReadOnlySpan<double> drops, Spacing spacing, Span<double> shares)
    {
        Facet best = default;
        for (int number = 0; number < Direction.Count; number++)
        {
            Facet facet = Descend(drops, spacing, side: (number + 1) & 6, corner: number | 1);
            if (facet.Slope > best.Slope)
                best = facet;
        }

        if (best.Slope == 0)
            return false;
        double widestAngle = Math.Atan2(spacing.Towards(best.Side ^ 2), spacing.Towards(best.Side));
        shares[best.Corner] = Math.Min(1, Math.Atan2(best.Across, best.Along) / widestAngle);
        shares[best.Side] = 1 - shares[best.Corner];
        return true;
    }

    /// <summary>Where the steepest direction leads out of the facet, the nearer of its two edges is taken.</summary>
    [MethodImpl(Compile.Inline)]
    private static Facet Descend(ReadOnlySpan<double> drops, Spacing spacing, int side, int corner)
    {
        double length = spacing.Towards(side), width = spacing.Towards(side ^ 2);
        double along = drops[side] / length, across = (drops[corner] - drops[side]) / width;
        if (across <= 0)
            return new(side, corner, Slope: along, Along: 1, Across: 0);
        if (across * length >= along * width)
            return new(side, corner, drops[corner] / spacing.Towards(corner), length, width);
        return new(side, corner, Math.Sqrt(along * along + across * across), along, across);
    }

    /// <summary>
    /// The downslope direction on a facet, as its components along the step to the side neighbour and across to the
    /// corner neighbour.
    /// </summary>
    private readonly record struct Facet(int Side, int Corner, double Slope, double Along, double Across);
}
