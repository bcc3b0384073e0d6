using System.Drawing;
using System.Numerics;
using Drainage.IO.Maps.Drawing;

namespace Drainage.IO.Maps.Png;

/// <summary>A chequered bar of a round length and, where there is a CRS, its name and the way north.</summary>
internal sealed class ScaleBar(CoordinateSystem? crs) : ILegendBlock
{
    private const float WidthEms = 11;
    private const float ThicknessEms = 0.4f;
    private const float NoteEms = 0.8f;

    public Vector2 Size => new(WidthEms, (crs is null ? 2 : 3) * Ems.Row);

    public void Draw(Lettering lettering, Vector2 start, MapView view, Pens pens)
    {
        float em = lettering.Em;
        double metres = Figures.RoundWithin(WidthEms * em * view.MetresPerPixel);
        var bar = new RectangleF(start.X, start.Y, (float)(metres / view.MetresPerPixel), ThicknessEms * em);
        DrawChequers(lettering, bar, metres);

        string length = Figures.Distance(metres);
        float lengthLeft = Math.Max(bar.Right - Typeface.Regular.Width(length, em), bar.Left + Ems.Margin * em);
        float figuresY = bar.Bottom + 0.9f * em;
        lettering.Write("0", new(bar.Left, figuresY), Typeface.Regular);
        lettering.Write(length, new(lengthLeft, figuresY), Typeface.Regular);
        if (crs is null)
            return;

        string north = crs.Projection == Projection.Planar ? "Grid north" : "North";
        string note = Typeface.Regular.Shortened($"↑ {north}, {crs.Name}", NoteEms, WidthEms);
        lettering.Write(note, new(bar.Left, figuresY + Ems.Row * em), Typeface.Regular, NoteEms);
    }

    private static void DrawChequers(Lettering lettering, RectangleF bar, double metres)
    {
        // The length of one block is round too.
        bool startsWithTwo = Math.Round(metres / Figures.PowerOfTenWithin(metres)) == 2;
        int blocks = startsWithTwo ? 4 : 5;
        float width = bar.Width / blocks;
        for (int block = 0; block < blocks; block += 2)
            lettering.Canvas.Fill([Rings.Of(bar with { X = bar.X + block * width, Width = width })], Palette.Ink);
        lettering.Frame(bar);
    }
}
