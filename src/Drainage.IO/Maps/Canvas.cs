using System.Numerics;
using Drainage.IO.Gdal;

namespace Drainage.IO.Maps;

/// <summary>
/// Pixels with smooth-edged strokes and fills. A graphics library would bring a native binary for each system.
/// </summary>
internal sealed class Canvas(int width, int height)
{
    /// <summary>How much of each pixel the shape being drawn covers; all zero between shapes.</summary>
    private readonly float[] cover = new float[(width + 2) * height];

    public Vector3[] Pixels { get; } = new Vector3[width * height];

    /// <summary>Lines are merged before they are painted, so joints are no darker than the rest.</summary>
    public void Stroke(IEnumerable<(Vector2[] Points, float Width)> lines, Vector3 colour, float opacity, Work work)
    {
        foreach (var (points, thickness) in lines)
        {
            work.ThrowIfStopped();
            for (int point = 1; point < points.Length; point++)
                CoverStep(points[point - 1], points[point], thickness);
        }

        Paint(new(0, 0, height, width), colour, opacity, summed: false);
    }

    /// <summary>
    /// Fills rings whose sides run along the axes. Each upright side switches cover on or off to its right.
    /// </summary>
    public void Fill(Vector2[][] rings, Vector3 colour, float opacity)
    {
        Vector2 low = new(width, height), high = Vector2.Zero;
        foreach (Vector2[] ring in rings)
        {
            for (int corner = 0, previous = ring.Length - 1; corner < ring.Length; previous = corner++)
            {
                (low, high) = (Vector2.Min(low, ring[corner]), Vector2.Max(high, ring[corner]));
                var (x, from, to) = (ring[corner].X, ring[previous].Y, ring[corner].Y);
                for (int row = (int)Math.Min(from, to); row < Math.Min(height, Math.Max(from, to)); row++)
                {
                    float share = Math.Clamp(to - row, 0, 1) - Math.Clamp(from - row, 0, 1);
                    cover[row * (width + 2) + (int)x] += share * (1 - x % 1);
                    cover[row * (width + 2) + (int)x + 1] += share * (x % 1);
                }
            }
        }

        var box = new Window((int)low.Y, (int)low.X, (int)high.Y - (int)low.Y + 1, (int)high.X - (int)low.X + 2);
        Paint(box.Within(new(0, 0, height, width + 2)), colour, opacity, summed: true);
    }

    public void SavePng(string path, Work work)
    {
        var grid = new Grid(width, height, new(0, 0, 1, 1), null);
        using var scope = new GdalScope(("GDAL_PAM_ENABLED", "NO"));
        using var picture = Dataset.CreateRaster("MEM", "", grid, CellType.Byte, bands: 3);
        for (int channel = 0; channel < 3; channel++)
        {
            byte[] levels = Array.ConvertAll(Pixels, pixel => float.ConvertToInteger<byte>(pixel[channel] + 0.5f));
            picture.Band(channel + 1).Write(grid.Bounds, levels.AsSpan(), width);
        }

        picture.CopyTo("PNG", path, [], work.Cancellation);
    }

    [MethodImpl(Compile.Hot)]
    private void CoverStep(Vector2 from, Vector2 to, float thickness)
    {
        float radius = Math.Max(thickness, 1) / 2 + 0.5f;
        float strength = Math.Min(thickness, 1);
        float lengthSquared = Math.Max(Vector2.DistanceSquared(from, to), 1e-9f);
        Vector2 low = Vector2.Min(from, to) - new Vector2(radius), high = Vector2.Max(from, to) + new Vector2(radius);
        for (int row = Math.Max(0, (int)low.Y); row < Math.Min(height, high.Y); row++)
        {
            for (int column = Math.Max(0, (int)low.X); column < Math.Min(width, high.X); column++)
            {
                Vector2 offset = new Vector2(column + 0.5f, row + 0.5f) - from;
                float along = Math.Clamp(Vector2.Dot(offset, to - from) / lengthSquared, 0, 1);
                float distance = (offset - (to - from) * along).Length();
                ref float covered = ref cover[row * (width + 2) + column];
                covered = Math.Max(covered, strength * Math.Min(radius - distance, 1));
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Paint(Window window, Vector3 colour, float opacity, bool summed)
    {
        for (int row = window.Row; row < window.EndRow; row++)
        {
            float share = 0;
            for (int column = window.Column; column < window.EndColumn; column++)
            {
                share = cover[row * (width + 2) + column] + (summed ? share : 0);
                cover[row * (width + 2) + column] = 0;
                if (column < width)
                {
                    ref Vector3 pixel = ref Pixels[row * width + column];
                    pixel = Vector3.Lerp(pixel, colour, opacity * Math.Clamp(share, 0, 1));
                }
            }
        }
    }
}
