using System.Numerics;
using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>The extremes of a surface, and the number of its inside cells.</summary>
internal readonly record struct HeightRange(float Lowest, float Highest, long Cells)
{
    public static HeightRange Empty => new(float.PositiveInfinity, float.NegativeInfinity, 0);

    /// <summary>The range of some heights, ignoring NaN and up to two other values.</summary>
    [MethodImpl(Compile.Hot)]
    public static HeightRange Of(ReadOnlySpan<float> heights, float except = float.NaN, float alsoExcept = float.NaN)
    {
        var lowest = new Vector<float>(float.PositiveInfinity);
        var highest = new Vector<float>(float.NegativeInfinity);
        Vector<int> counts = Vector<int>.Zero;
        int whole = heights.Length - heights.Length % Vector<float>.Count;
        for (int cell = 0; cell < whole; cell += Vector<float>.Count)
        {
            var several = new Vector<float>(heights[cell..]);
            Vector<int> leftOut = Vector.Equals(several, new(except)) | Vector.Equals(several, new(alsoExcept));
            Vector<int> counted = Vector.AndNot(Vector.Equals(several, several), leftOut);
            lowest = Vector.MinNative(lowest, Vector.ConditionalSelect(counted, several, lowest));
            highest = Vector.MaxNative(highest, Vector.ConditionalSelect(counted, several, highest));

            // A comparison that holds gives -1.
            counts -= counted;
        }

        HeightRange range = Empty;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            range = range.With(new HeightRange(lowest[lane], highest[lane], counts[lane]));
        foreach (float height in heights[whole..])
        {
            if (!float.IsNaN(height) && height != except && height != alsoExcept)
                range = range.With(height);
        }

        // Adding 0 turns -0 into 0, so that the result does not depend on the order of the lanes.
        return new(range.Lowest + 0f, range.Highest + 0f, range.Cells);
    }

    [MethodImpl(Compile.Inline)]
    public HeightRange With(float height) => With(new HeightRange(height, height, 1));

    [MethodImpl(Compile.Inline)]
    public HeightRange With(HeightRange other) =>
        new(Math.Min(Lowest, other.Lowest), Math.Max(Highest, other.Highest), Cells + other.Cells);
}
