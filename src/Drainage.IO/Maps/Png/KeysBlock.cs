using System.Numerics;
using Drainage.IO.Maps.Drawing;

namespace Drainage.IO.Maps.Png;

/// <summary>Classes, one to a row: a swatch and its label.</summary>
internal sealed class KeysBlock(LegendKey[] keys) : ILegendBlock
{
    public Vector2 Size { get; } = new(Math.Min(keys.Max(WidthOf), Ems.WidestBlock), keys.Length * Ems.Row);

    public void Draw(Lettering lettering, Vector2 start, MapView view, Pens pens)
    {
        foreach (LegendKey key in keys)
        {
            DrawSwatch(lettering.Canvas, key, start, lettering.Em, pens);
            float room = Size.X - Ems.Indent - Typeface.Regular.Width(key.Detail, 1);
            string text = Typeface.Regular.Shortened(key.Label, 1, room) + key.Detail;
            lettering.Write(text, start + new Vector2(Ems.Indent * lettering.Em, 0), Typeface.Regular);
            start.Y += Ems.Row * lettering.Em;
        }
    }

    private static float WidthOf(LegendKey key) =>
        Ems.Indent + Typeface.Regular.Width(key.Label, 1) + Typeface.Regular.Width(key.Detail, 1) + Ems.Slack;

    private static void DrawSwatch(Canvas canvas, LegendKey key, Vector2 start, float em, Pens pens)
    {
        var length = new Vector2(Ems.SwatchWidth * em, 0);
        float height = Ems.SwatchHeight * em;
        float pen = Math.Min(key.Width(pens), height);
        switch (key.Shape)
        {
            case KeyShape.Line:
                var roundEnd = new Vector2(pen / 2, 0);
                canvas.Stroke([new([start + roundEnd, start + length - roundEnd], pen)], key.Colour);
                break;
            case KeyShape.Dot:
                canvas.Stroke([Polyline.Dot(start + length / 2, pen)], key.Colour);
                break;
            default:
                Vector2[] box = Rings.Of(new(start.X, start.Y - height / 2, length.X, height));
                canvas.Fill([box], key.Colour);
                canvas.Stroke([Polyline.Around(box, Ems.Hairline * em)], key.Edge ?? key.Colour);
                break;
        }
    }
}
