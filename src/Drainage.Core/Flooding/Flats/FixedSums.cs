using System.Runtime.Intrinsics;
using Drainage.Execution;

namespace Drainage.Flooding.Flats;

/// <summary>Sums of floats in an order that is the same on every processor.</summary>
internal static class FixedSums
{
    /// <summary>
    /// Weights start at 1. Far smaller ones change nothing, but would lead to denormal numbers, which are slow.
    /// </summary>
    public static Vector256<float> Negligible => Vector256.Create(1e-9f);

    [MethodImpl(Compile.Inline)]
    public static float Across(Vector256<float> lanes)
    {
        Vector128<float> fours = lanes.GetLower() + lanes.GetUpper();
        Vector128<float> twos = fours + Vector128.Shuffle(fours, Vector128.Create(2, 3, 0, 1));
        return twos.ToScalar() + twos.GetElement(1);
    }
}
