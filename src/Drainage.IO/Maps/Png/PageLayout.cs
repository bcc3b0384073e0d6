using System.Drawing;
using System.Numerics;

namespace Drainage.IO.Maps.Png;

/// <summary>
/// Where the parts of a picture go, in pixels. The title is above the terrain. The legend is beneath terrain that is
/// wide enough to span the picture, and otherwise to its right.
/// </summary>
internal sealed class PageLayout
{
    private readonly int margin;
    private readonly int top;

    public PageLayout(MapScene scene, int size)
    {
        LegendPanel column = LegendPanel.Column(scene);
        Em = EmFor(size, column);
        margin = Pixels(Ems.Margin);
        top = Pixels(Ems.TitleBand);
        var room = new Window(top, margin, size - top - margin, size - 2 * margin);

        LegendPanel strip = LegendPanel.Strip(scene, room.Width / Em);
        int stripHeight = margin + Pixels(strip.Size.Y);
        var spanning = new MapView(scene, room);
        if (spanning.Frame.Height + stripHeight <= room.Height)
        {
            Legend = strip;
            View = spanning;
            LegendCorner = new(margin, View.Frame.EndRow + margin);
            Size = new(size, View.Frame.EndRow + stripHeight + margin);
            return;
        }

        // The terrain fills its room in one direction, which gives the picture its longer side.
        int columnWidth = margin + Pixels(column.Size.X);
        Legend = column;
        View = new(scene, room with { Width = room.Width - columnWidth });
        LegendCorner = new(View.Frame.EndColumn + margin, top);
        int height = top + Math.Max(View.Frame.Height, Pixels(column.Size.Y)) + margin;
        Size = new(View.Frame.EndColumn + columnWidth + margin, height);
    }

    public Size Size { get; }

    /// <summary>The size of the legend's letters.</summary>
    public float Em { get; }

    public MapView View { get; }

    public RectangleF Terrain => new(margin, top, View.Frame.Width, View.Frame.Height);

    public RectangleF TitleBand => new(margin, 0, Size.Width - 2 * margin, top);

    public LegendPanel Legend { get; }

    public Vector2 LegendCorner { get; }

    /// <summary>Letters keep step with the picture, but shrink later than it does. The legend always fits.</summary>
    private static float EmFor(int size, LegendPanel column)
    {
        float inStep = size / 76f;
        float legible = Math.Min(11, size / 44f);
        float fitting = size / (Ems.TitleBand + column.Size.Y + Ems.Margin);
        return Math.Min(Math.Max(inStep, legible), fitting);
    }

    private int Pixels(float ems) => (int)(ems * Em);
}
