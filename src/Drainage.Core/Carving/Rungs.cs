using Drainage.Execution;

namespace Drainage.Carving;

/// <summary>
/// Numbers the heights that carving may step through, so that each step survives saving as Float32: every
/// float from 128 m outward, and multiples of 2⁻¹⁶ m nearer to zero, where floats are needlessly fine.
/// </summary>
internal static class Rungs
{
    private const float Knee = 128, PerMetre = 1 << 16;
    private const int KneeRung = 128 << 16, KneeBits = 0x43000000;

    /// <summary>The highest rung that is not above a height.</summary>
    [MethodImpl(Compile.Inline)]
    public static int Of(float height) => Math.Abs(height) < Knee
        ? (int)MathF.Floor(height * PerMetre)
        : (height < 0 ? -1 : 1) * (BitConverter.SingleToInt32Bits(Math.Abs(height)) - KneeBits + KneeRung);

    [MethodImpl(Compile.Inline)]
    public static float Height(int rung) => Math.Abs(rung) < KneeRung
        ? rung / PerMetre
        : (rung < 0 ? -1 : 1) * BitConverter.Int32BitsToSingle(Math.Abs(rung) - KneeRung + KneeBits);
}
