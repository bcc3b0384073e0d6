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
        var map = new JsonObject
        {
            ["title"] = scene.Title,
            ["width"] = scene.Width,
            ["height"] = scene.Height,
            ["metresPerPixel"] = scene.MetresPerPixel,
            ["picture"] = "data:image/png;base64," + Convert.ToBase64String(File.ReadAllBytes(picture)),
            ["ramp"] = new JsonObject
            {
                ["label"] = Invariant($"{(scene.Values?.Quantity ?? "height")} {relief.Low:0.#} to {relief.High:0.#} {relief.Tinted.Unit}"),
                ["colours"] = string.Join(",", relief.Ramp.Select(Palette.Css)),
            },
            ["layers"] = new JsonArray([.. LayersOf(scene)]),
        };
        File.Delete(picture);

        string page = Resource.Text("map.html").Replace("/* style */", Resource.Text("map.css"), StringComparison.Ordinal).Replace("/* script */", Resource.Text("map.js"), StringComparison.Ordinal);
        File.WriteAllText(path, page.Replace("\"data\"", map.ToJsonString(), StringComparison.Ordinal));
    }

    private static IEnumerable<JsonObject> LayersOf(MapScene scene)
    {
        if (scene.Basins.Length > 0)
            yield return Layer(Layers.Of(scene.Basins, scene.Outlines), scene.Basins.Zip(scene.Outlines, (basin, outline) => Area(scene, outline, Palette.Of(basin), "basin")));
        if (scene.Network is { } network)
        {
            VectorLayer[] layers = Layers.Of(network);
            if (layers is [_, var water])
                yield return Layer(water, network.WaterBodies.Select(body => Area(scene, [body.Outline], Palette.Of(body.Kind), Layers.KindName(body.Kind))));
            yield return Layer(layers[0], network.Segments.Select(segment =>
                Drawing(PathOf(scene.Line(segment)), Palette.Stream, Invariant($"stream, order {segment.Strahler}"), 0.2 + 0.6 * segment.Strahler)));
        }

        Basin[] gauged = Array.FindAll(scene.Basins, basin => basin.IsGauged);
        if (gauged.Length > 0)
        {
            VectorLayer outlets = Layers.Of(gauged, Array.ConvertAll(gauged, _ => new List<Polygon>())) with { Name = "outlets" };
            yield return Layer(outlets, gauged.Select(basin => Drawing(PathOf([scene.Centre(basin.Map.Outlets[basin.Piece])]) + "h0", Palette.Gauge, "outlet", 10)));
        }
    }

    private static JsonObject Layer(VectorLayer layer, IEnumerable<JsonObject> drawings) => new()
    {
        ["name"] = layer.Name,
        ["fields"] = new JsonArray([.. layer.Fields.Select(field => JsonValue.Create(field.Name))]),
        ["features"] = new JsonArray([.. drawings.Zip(layer.Features, (drawing, feature) =>
        {
            drawing["values"] = new JsonArray([.. feature.Values.Select(value => JsonValue.Create(value is double real ? Invariant($"{real:0.#####}") : Invariant($"{value}")))]);
            return drawing;
        })]),
    };

    private static JsonObject Area(MapScene scene, List<Polygon> polygons, Vector3 colour, string kind) =>
        Drawing(string.Concat(polygons.SelectMany(polygon => polygon.Rings).Select(ring => PathOf(ring.Select(scene.Pixel)) + "Z")), colour, kind, 0);

    /// <param name="width">Of a line, in screen pixels; 0 for an area.</param>
    private static JsonObject Drawing(string path, Vector3 colour, string kind, double width) =>
        new() { ["path"] = path, ["colour"] = Palette.Css(colour), ["kind"] = kind, ["width"] = Math.Round(width, 1) };

    private static string PathOf(IEnumerable<Vector2> points) => "M" + string.Join(' ', points.Select(point => Invariant($"{point.X:0.##},{point.Y:0.##}")));
}
