using System.Numerics;

namespace Drainage.IO.Maps.Drawing;

/// <summary>
/// How much of each pixel one shape covers. A stroke records its cover outright. An area records, at each of its
/// sides, the change in cover from the pixel to the left, so that a running sum along the row gives the cover.
/// </summary>
internal sealed class Coverage(int width, int height)
{
    /// <summary>A side on the right rim leaves its change in the two columns beyond.</summary>
    private const int SpareColumns = 2;

    private readonly float[] cover = new float[(width + SpareColumns) * height];
    private Vector2 least = new(float.MaxValue);
    private Vector2 most = new(float.MinValue);

    /// <summary>The pixels that may be covered.</summary>
    public Window Clip { get; set; } = new(0, 0, height, width);

    public Span<float> Row(int row) => cover.AsSpan(row * (width + SpareColumns), width + SpareColumns);

    /// <summary>Ends the shape, and gives the pixels that it may have changed. The caller must zero them.</summary>
    public Window Finish()
    {
        Window touched = least.X <= most.X ? Holding(least, most) : default;
        least = new(float.MaxValue);
        most = new(float.MinValue);
        return touched with { Width = touched.Width + SpareColumns };
    }

    [MethodImpl(Compile.Hot)]
    public void AddStroke(Vector2 from, Vector2 to, float thickness)
    {
        // A line thinner than a pixel is drawn a pixel wide, and fainter.
        float reach = Math.Max(thickness, 1) / 2 + 0.5f;
        float strength = Math.Min(thickness, 1);
        Vector2 step = to - from;
        float lengthSquared = Math.Max(step.LengthSquared(), 1e-9f);
        Window box = Touch(Vector2.Min(from, to) - new Vector2(reach), Vector2.Max(from, to) + new Vector2(reach));
        for (int row = box.Row; row < box.EndRow; row++)
        {
            Span<float> covered = Row(row);
            for (int column = box.Column; column < box.EndColumn; column++)
            {
                Vector2 offset = new Vector2(column + 0.5f, row + 0.5f) - from;
                float along = Math.Clamp(Vector2.Dot(offset, step) / lengthSquared, 0, 1);
                float distance = Vector2.Distance(offset, step * along);
                covered[column] = Math.Max(covered[column], strength * Math.Min(reach - distance, 1));
            }
        }
    }

    /// <summary>Ends beyond the clip are moved onto it, which is exact for sides that run along the axes.</summary>
    [MethodImpl(Compile.Hot)]
    public void AddSide(Vector2 from, Vector2 to)
    {
        from = Clipped(from);
        to = Clipped(to);
        if (from.Y == to.Y)
            return;

        Window box = Touch(Vector2.Min(from, to), Vector2.Max(from, to));
        float lean = (to.X - from.X) / (to.Y - from.Y);
        for (int row = box.Row; row < box.EndRow; row++)
        {
            float enterY = Math.Clamp(from.Y, row, row + 1);
            float leaveY = Math.Clamp(to.Y, row, row + 1);
            float enterX = Math.Clamp(from.X + lean * (enterY - from.Y), box.Column, box.EndColumn);
            float leaveX = Math.Clamp(from.X + lean * (leaveY - from.Y), box.Column, box.EndColumn);
            AddCrossing(Row(row), Math.Min(enterX, leaveX), Math.Max(enterX, leaveX), leaveY - enterY);
        }
    }

    /// <summary>Shares a side's change in cover among the pixels that it passes in one row.</summary>
    private static void AddCrossing(Span<float> row, float left, float right, float change)
    {
        for (int column = (int)left; column <= (int)right; column++)
        {
            float start = Math.Max(left, column);
            float end = Math.Min(right, column + 1);
            float share = left == right ? change : change * (end - start) / (right - left);
            float leftOfSide = (start + end) / 2 - column;
            row[column] += share * (1 - leftOfSide);
            row[column + 1] += share * leftOfSide;
        }
    }

    private Vector2 Clipped(Vector2 point) =>
        Vector2.Clamp(point, new(Clip.Column, Clip.Row), new(Clip.EndColumn, Clip.EndRow));

    private Window Touch(Vector2 low, Vector2 high)
    {
        least = Vector2.Min(least, low);
        most = Vector2.Max(most, high);
        return Holding(low, high);
    }

    private Window Holding(Vector2 low, Vector2 high)
    {
        low = Clipped(low);
        high = Clipped(high);
        int row = (int)low.Y;
        int column = (int)low.X;
        return new(row, column, (int)MathF.Ceiling(high.Y) - row, (int)MathF.Ceiling(high.X) - column);
    }
}
