using System.Numerics;
using Drainage.IO.Files;

namespace Drainage.IO.Maps;

/// <summary>Writes a map as a picture or as a page.</summary>
internal static class MapWriter
{
    private const float BasinOpacity = 0.3f;

    private static readonly Dictionary<string, Action<string, MapScene, Work>> Formats = new()
    {
        [".png"] = WritePng,
        [".html"] = HtmlMap.Write,
        [".htm"] = HtmlMap.Write,
    };

    public static string[] Files(string target)
    {
        _ = Formats.For(target);
        return [target];
    }

    public static void Write(string target, MapScene scene, Work work) =>
        StagedOutput.Write(target, [], work, staged => Formats.For(target)(staged, scene, work));

    private static void WritePng(string path, MapScene scene, Work work)
    {
        Canvas canvas = new Relief(scene, work).Draw(work);
        foreach (var (basin, outline) in scene.Basins.Zip(scene.Outlines))
        {
            work.ThrowIfStopped();
            canvas.Fill(Rings(outline), Palette.Of(basin), BasinOpacity);
        }

        if (scene.Network is { } network)
        {
            foreach (WaterBody body in network.WaterBodies)
                canvas.Fill(Rings([body.Outline]), Palette.Of(body.Kind), 1);
            var streams = network.Segments.Select(
                segment => (scene.Line(segment), scene.StreamWidth(segment.Strahler)));
            canvas.Stroke(streams, Palette.Stream, 1, work);
        }

        float divide = scene.Basins.Length > 100 ? 0.7f : 1.6f;
        var divides = scene.Outlines.SelectMany(Rings).Select(ring => ((Vector2[])[.. ring, ring[0]], divide));
        canvas.Stroke(divides, Palette.Divide, 0.85f, work);
        IEnumerable<Basin> gauged = scene.Basins.Where(basin => basin.IsGauged);
        Vector2[] gauges = [.. gauged.Select(basin => scene.Centre(basin.Map.Outlets[basin.Piece]))];
        canvas.Stroke(gauges.Select(point => (new[] { point, point }, 14f)), Palette.Paper, 1, work);
        canvas.Stroke(gauges.Select(point => (new[] { point, point }, 10f)), Palette.Gauge, 1, work);
        canvas.SavePng(path, work);

        Vector2[][] Rings(List<Polygon> polygons) =>
            [.. polygons.SelectMany(polygon => polygon.Rings).Select(ring => Array.ConvertAll(ring, scene.Pixel))];
    }
}
