using System.Numerics;
using System.Text.Json.Nodes;
using Drainage.IO.Features;
using Drainage.IO.Files;
using Drainage.IO.Writing;

namespace Drainage.IO.Maps;

/// <summary>
/// One page that holds its own picture, shapes and script. All that comes from the user travels as JSON,
/// whose writer escapes markup, and the script shows it only as text.
/// </summary>
internal static class HtmlMap
{
    public static void Write(string path, MapScene scene, Work work)
    {
        var relief = new Relief(scene, work);
        string picture = path + ".png";
        relief.Draw(work).SavePng(picture, work);
        string quantity = scene.Values?.Quantity ?? "height";
        var map = new JsonObject
        {
            ["title"] = scene.Title,
            ["width"] = scene.Width,
            ["height"] = scene.Height,
            ["metresPerPixel"] = scene.MetresPerPixel,
            ["picture"] = "data:image/png;base64," + Convert.ToBase64String(File.ReadAllBytes(picture)),
            ["ramp"] = new JsonObject
            {
                ["label"] = Invariant($"{quantity} {relief.Low:0.#} to {relief.High:0.#} {relief.Tinted.Unit}"),
                ["colours"] = string.Join(",", relief.Ramp.Select(Palette.Css)),
            },
            ["layers"] = new JsonArray([.. LayersOf(scene)]),
        };
        File.Delete(picture);

        string page = Resource.Text("map.html")
            .Replace("/* style */", Resource.Text("map.css"), StringComparison.Ordinal)
            .Replace("/* script */", Resource.Text("map.js"), StringComparison.Ordinal);
        File.WriteAllText(path, page.Replace("\"data\"", map.ToJsonString(), StringComparison.Ordinal));
    }

    private static IEnumerable<JsonObject> LayersOf(MapScene scene)
    {
        if (scene.Basins.Length > 0)
        {
            IEnumerable<JsonObject> areas = scene.Basins.Zip(
                scene.Outlines, (basin, outline) => Area(scene, outline, Palette.Of(basin), "basin"));
            yield return Layer(Layers.Of(scene.Basins, scene.Outlines), areas);
        }

        if (scene.Network is { } network)
        {
            VectorLayer[] layers = Layers.Of(network);
            if (layers is [_, var water])
            {
                IEnumerable<JsonObject> bodies = network.WaterBodies.Select(
                    body => Area(scene, [body.Outline], Palette.Of(body.Kind), Layers.KindName(body.Kind)));
                yield return Layer(water, bodies);
            }

            yield return Layer(layers[0], network.Segments.Select(segment => Stream(scene, segment)));
        }

        Basin[] gauged = Array.FindAll(scene.Basins, basin => basin.IsGauged);
        if (gauged.Length > 0)
        {
            List<Polygon>[] noOutlines = Array.ConvertAll(gauged, _ => new List<Polygon>());
            VectorLayer outlets = Layers.Of(gauged, noOutlines) with { Name = "outlets" };
            yield return Layer(outlets, gauged.Select(basin => Outlet(scene, basin)));
        }
    }

    private static JsonObject Layer(VectorLayer layer, IEnumerable<JsonObject> drawings) => new()
    {
        ["name"] = layer.Name,
        ["fields"] = new JsonArray([.. layer.Fields.Select(field => JsonValue.Create(field.Name))]),
        ["features"] = new JsonArray([.. drawings.Zip(layer.Features, (drawing, feature) =>
        {
            IEnumerable<string> texts = feature.Values.Select(
                value => value is double real ? Invariant($"{real:0.#####}") : Invariant($"{value}"));
            drawing["values"] = new JsonArray([.. texts.Select(text => JsonValue.Create(text))]);
            return drawing;
        })]),
    };

    private static JsonObject Stream(MapScene scene, StreamSegment segment)
    {
        string kind = Invariant($"stream, order {segment.Strahler}");
        return Drawing(PathOf(scene.Line(segment)), Palette.Stream, kind, 0.2 + 0.6 * segment.Strahler);
    }

    private static JsonObject Outlet(MapScene scene, Basin basin) =>
        Drawing(PathOf([scene.Centre(basin.Map.Outlets[basin.Piece])]) + "h0", Palette.Gauge, "outlet", 10);

    private static JsonObject Area(MapScene scene, List<Polygon> polygons, Vector3 colour, string kind)
    {
        IEnumerable<string> rings = polygons
            .SelectMany(polygon => polygon.Rings)
            .Select(ring => PathOf(ring.Select(scene.Pixel)) + "Z");
        return Drawing(string.Concat(rings), colour, kind, 0);
    }

    /// <param name="width">Of a line, in screen pixels; 0 for an area.</param>
    private static JsonObject Drawing(string path, Vector3 colour, string kind, double width) =>
        new() { ["path"] = path, ["colour"] = Palette.Css(colour), ["kind"] = kind, ["width"] = Math.Round(width, 1) };

    private static string PathOf(IEnumerable<Vector2> points) =>
        "M" + string.Join(' ', points.Select(point => Invariant($"{point.X:0.##},{point.Y:0.##}")));
}
