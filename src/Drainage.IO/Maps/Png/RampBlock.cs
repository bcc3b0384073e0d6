using System.Drawing;
using System.Numerics;
using Drainage.IO.Maps.Drawing;

namespace Drainage.IO.Maps.Png;

/// <summary>The colour scale, upright under its label, with a stop on each row and the greatest on top.</summary>
internal sealed class RampBlock(ColourScale scale) : ILegendBlock
{
    private const float TickEms = 0.3f;

    private readonly float labelEms = Typeface.Bold.Width(scale.Label, 1);

    public Vector2 Size => new(Math.Min(labelEms, Ems.WidestBlock), (1 + scale.Stops.Length) * Ems.Row);

    public void Draw(Lettering lettering, Vector2 start, MapView view, Pens pens)
    {
        lettering.Write(scale.Label, start, Typeface.Bold, Size.X / labelEms);
        int count = scale.Stops.Length;
        if (count == 0)
            return;

        float em = lettering.Em;
        for (int stop = 0; stop < count; stop++)
        {
            Vector2 tick = start + new Vector2(Ems.SwatchWidth, (count - stop) * Ems.Row) * em;
            lettering.Rule([tick, tick + new Vector2(TickEms * em, 0)]);
            Vector2 figure = tick with { X = start.X + Ems.Indent * em };
            lettering.Write(scale.Text(scale.Stops[stop]), figure, Typeface.Regular);
        }

        var ramp = new RectangleF(start.X, start.Y + Ems.Row * em, Ems.SwatchWidth * em, (count - 1) * Ems.Row * em);
        if (count == 1)
            ramp.Inflate(0, Ems.SwatchHeight * em / 2);
        FillRamp(lettering.Canvas, ramp);
        lettering.Frame(ramp);
    }

    private void FillRamp(Canvas canvas, RectangleF box)
    {
        Vector3[] colours = scale.Colours;
        var pixels = Rectangle.Round(box);
        for (int row = pixels.Top; row < pixels.Bottom; row++)
        {
            float place = Math.Clamp((box.Bottom - row) / box.Height, 0, 1) * (colours.Length - 1);
            Vector3 colour = Vector3.Lerp(colours[(int)place], colours[(int)MathF.Ceiling(place)], place % 1);
            canvas.Row(row)[pixels.Left..pixels.Right].Fill(colour);
        }
    }
}
