using System.Numerics;
using SixLabors.Fonts;

namespace Drainage.IO.Maps.Drawing;

/// <summary>Takes the curves of letters from the font library, and keeps them as rings of short sides.</summary>
internal sealed class GlyphRings : IGlyphRenderer
{
    private const int SidesInCurve = 8;

    private readonly List<Vector2> ring = [];

    public List<Vector2[]> Rings { get; } = [];

    public void BeginFigure() => ring.Clear();

    public void MoveTo(Vector2 point) => ring.Add(point);

    public void LineTo(Vector2 point) => ring.Add(point);

    public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) => CubicBezierTo(
        Vector2.Lerp(ring[^1], secondControlPoint, 2f / 3), Vector2.Lerp(point, secondControlPoint, 2f / 3), point);

    public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point)
    {
        Vector2 start = ring[^1];
        for (int side = 1; side <= SidesInCurve; side++)
        {
            float done = (float)side / SidesInCurve;
            float left = 1 - done;
            Vector2 ends = left * left * left * start + done * done * done * point;
            Vector2 pull = 3 * left * done * (left * secondControlPoint + done * thirdControlPoint);
            ring.Add(ends + pull);
        }
    }

    public void EndFigure()
    {
        if (ring.Count > 0)
            Rings.Add([.. ring]);
    }

    public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

    public TextDecorations EnabledDecorations() => TextDecorations.None;

    void IGlyphRenderer.EndGlyph()
    {
    }

    void IGlyphRenderer.BeginText(in FontRectangle bounds)
    {
    }

    void IGlyphRenderer.EndText()
    {
    }

    void IGlyphRenderer.SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness)
    {
    }
}
