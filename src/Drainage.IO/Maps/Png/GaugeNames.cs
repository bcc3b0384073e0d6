using System.Drawing;
using System.Numerics;
using Drainage.IO.Maps.Drawing;

namespace Drainage.IO.Maps.Png;

/// <summary>Names the gauges, those of the largest basins first. A name set at a distance gets a leader line.</summary>
/// <param name="room">The pixels that names may cover.</param>
internal sealed class GaugeNames(Lettering lettering, RectangleF room)
{
    private const float LineEms = 1.25f;
    private const float PaddingEms = 0.15f;
    private const float LongestEms = 24;
    private const float GrainEms = 0.15f;

    private static readonly float[] LeaderEms = [1.2f, 2.6f, 4, 5.5f];

    private readonly float em = lettering.Em;
    private readonly LabelPlacer placer = new(room, GrainEms * lettering.Em);

    public void Draw(MapScene scene, MapView view, Pens pens, Work work)
    {
        float radius = pens.Gauge / 2;
        Vector2[] dots = Array.ConvertAll(scene.Gauges, view.Outlet);
        foreach (Vector2 dot in dots)
            placer.ReserveSymbol(new(dot.X - radius, dot.Y - radius, 2 * radius, 2 * radius));

        var labels = new List<Label>();
        foreach (Basin gauge in scene.Gauges)
        {
            work.ThrowIfStopped();
            if (Place(gauge.Name, view.Outlet(gauge), radius, dots) is { } label)
                labels.Add(label);
        }

        foreach (Label label in labels)
            DrawLeader(label, radius);
        foreach (Label label in labels)
            lettering.WriteOverTerrain(label.Text, StartOf(label.Box), Typeface.Bold);

        int unnamed = scene.Gauges.Length - labels.Count;
        if (unnamed > 0)
        {
            work.Warn(
                $"The map of '{scene.Name}' has no room to name {unnamed} of its {scene.Gauges.Length} gauges. "
                + "Map fewer at once, or write an .html map, which names each on hover.");
        }
    }

    private static float Distance(RectangleF box, Vector2 point) =>
        Vector2.Distance(LabelPlacer.NearestIn(box, point), point);

    private Label? Place(string name, Vector2 dot, float radius, Vector2[] dots)
    {
        string text = Typeface.Bold.Shortened(name, em, Math.Min(LongestEms * em, room.Width - em));
        var size = new Vector2(Typeface.Bold.Width(text, em) + 2 * PaddingEms * em, LineEms * em);
        float gap = radius + 1.1f * GrainEms * em;
        IEnumerable<RectangleF> close = placer.FreePlaces(dot, size, gap).Where(box => IsPlainlyOf(dot, box, dots));
        IEnumerable<RectangleF> far = LeaderEms.SelectMany(leader => placer.FreePlaces(dot, size, gap + leader * em));
        RectangleF place = close.Concat(far).FirstOrDefault();
        if (place.IsEmpty)
            return null;
        placer.ReserveLabel(place, dot);
        return new(text, dot, place);
    }

    /// <summary>Whether a name without a leader could not be taken for that of another gauge.</summary>
    private bool IsPlainlyOf(Vector2 dot, RectangleF box, Vector2[] dots)
    {
        float clearance = Distance(box, dot) + em / 2;
        return dots.All(other => other == dot || Distance(box, other) > clearance);
    }

    private Vector2 StartOf(RectangleF box) => new(box.Left + PaddingEms * em, box.Top + box.Height / 2);

    private void DrawLeader(Label label, float radius)
    {
        Vector2 nearest = LabelPlacer.NearestIn(label.Box, label.Dot);
        if (Vector2.Distance(nearest, label.Dot) < radius + em)
            return;
        Vector2 rim = label.Dot + radius * Vector2.Normalize(nearest - label.Dot);
        lettering.Canvas.Stroke([new([rim, nearest], em / 5)], Palette.Paper, 0.8f);
        lettering.Canvas.Stroke([new([rim, nearest], em / 14)], Palette.Ink);
    }

    private sealed record Label(string Text, Vector2 Dot, RectangleF Box);
}
