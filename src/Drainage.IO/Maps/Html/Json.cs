using System.Text.Json.Nodes;

namespace Drainage.IO.Maps.Html;

/// <summary>Values as the page's script takes them.</summary>
internal static class Json
{
    public static JsonArray List(IEnumerable<JsonNode> items) => new([.. items]);

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static double Width(float pixels) => Math.Round(pixels, 2);
}
