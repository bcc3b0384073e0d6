using System.Numerics;
using Drainage.IO.Gdal;

namespace Drainage.IO.Maps.Drawing;

/// <summary>
/// Pixels with smooth-edged strokes and fills. A graphics library would bring a native binary for each system.
/// </summary>
internal sealed class Canvas
{
    private readonly Vector3[] pixels;
    private readonly Coverage coverage;
    private readonly Work work;

    public Canvas(int width, int height, Vector3 background, Work work)
    {
        this.work = work;
        Bounds = new(0, 0, height, width);
        coverage = new(width, height);
        pixels = new Vector3[width * height];
        Array.Fill(pixels, background);
    }

    public Window Bounds { get; }

    /// <summary>Strokes and fills change no pixel beyond this.</summary>
    public Window Clip
    {
        get => coverage.Clip;
        set => coverage.Clip = value;
    }

    public Span<Vector3> Row(int row) => pixels.AsSpan(row * Bounds.Width, Bounds.Width);

    /// <summary>Lines are merged before they are painted, so joints are no darker than the rest.</summary>
    public void Stroke(IEnumerable<Polyline> lines, Vector3 colour, float opacity = 1)
    {
        foreach (Polyline line in lines)
        {
            work.ThrowIfStopped();
            for (int point = 1; point < line.Points.Length; point++)
                coverage.AddStroke(line.Points[point - 1], line.Points[point], line.Width);
        }

        Paint(colour, opacity, isArea: false);
    }

    /// <summary>A ring that turns the other way from the one around it is a hole.</summary>
    public void Fill(IEnumerable<Vector2[]> rings, Vector3 colour, float opacity = 1)
    {
        foreach (Vector2[] ring in rings)
        {
            work.ThrowIfStopped();
            for (int corner = 0; corner < ring.Length; corner++)
                coverage.AddSide(ring[corner], ring[(corner + 1) % ring.Length]);
        }

        Paint(colour, opacity, isArea: true);
    }

    public void SavePng(string path)
    {
        var grid = new Grid(Bounds.Width, Bounds.Height, new(0, 0, 1, 1), null);
        using var scope = new GdalScope(("GDAL_PAM_ENABLED", "NO"));
        using var picture = Dataset.CreateRaster("MEM", "", grid, CellType.Byte, bands: 3);
        for (int channel = 0; channel < 3; channel++)
        {
            work.ThrowIfStopped();
            byte[] levels = Array.ConvertAll(pixels, pixel => float.ConvertToInteger<byte>(pixel[channel] + 0.5f));
            picture.Band(channel + 1).Write(Bounds, levels.AsSpan(), Bounds.Width);
        }

        picture.CopyTo("PNG", path, [], work.Cancellation);
    }

    [MethodImpl(Compile.Hot)]
    private void Paint(Vector3 colour, float opacity, bool isArea)
    {
        Window touched = coverage.Finish();
        int endColumn = Math.Min(touched.EndColumn, Clip.EndColumn);
        for (int row = touched.Row; row < touched.EndRow; row++)
        {
            work.ThrowIfStopped();
            Span<float> cover = coverage.Row(row);
            Span<Vector3> painted = Row(row);
            float share = 0;
            for (int column = touched.Column; column < endColumn; column++)
            {
                share = isArea ? share + cover[column] : cover[column];
                painted[column] = Vector3.Lerp(painted[column], colour, opacity * Math.Min(Math.Abs(share), 1));
            }

            cover[touched.Column..touched.EndColumn].Clear();
        }
    }
}
