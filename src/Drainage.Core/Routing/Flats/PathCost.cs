using Drainage.Execution;

namespace Drainage.Routing.Flats;

/// <summary>
/// A cell's way out of its flat as one number: the cost, and below it the direction of the first step. The least is
/// the best, so ties go to the lowest direction and the order of the search cannot show.
/// </summary>
internal static class PathCost
{
    /// <summary>Dearer than any way, with room to add a step.</summary>
    public const long None = 1L << 62;

    private const int DirectionBits = 3;

    [MethodImpl(Compile.Inline)]
    public static long Of(long cost, int direction) => (cost << DirectionBits) | (uint)direction;

    [MethodImpl(Compile.Inline)]
    public static long Total(long path) => path >> DirectionBits;

    [MethodImpl(Compile.Inline)]
    public static byte FirstStep(long path) => (byte)(path & ((1 << DirectionBits) - 1));

    /// <summary>The lesser of two. The compiler would make a branch of this within a loop.</summary>
    [MethodImpl(Compile.Inline)]
    public static long Better(long a, long b) => b + ((a - b) & ((a - b) >> 63));
}
