using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks.Branches;

/// <summary>What the search for branches must know of any cell, in one byte.</summary>
internal readonly record struct Course(byte Bits)
{
    private const int DirectionBits = 15, StreamBit = 16, WaterBit = 32;

    /// <summary>Its flow direction.</summary>
    public int Way => Bits & DirectionBits;

    public bool HasReceiver => Way < Direction.Count;

    public bool IsStream => (Bits & StreamBit) != 0;

    /// <summary>Whether it lies in a lake or a wide river.</summary>
    public bool IsWater => (Bits & WaterBit) != 0;

    [MethodImpl(Compile.Inline)]
    public static Course Of(byte direction, bool isStream, bool isWater) =>
        new((byte)(direction | (isStream ? StreamBit : 0) | (isWater ? WaterBit : 0)));
}
