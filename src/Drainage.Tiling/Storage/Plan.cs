using System.Text.Json;
using System.Text.Json.Serialization;

namespace Drainage.Tiling.Storage;

/// <summary>All that a step needs to know, saved in the work folder so that any process can run one.</summary>
/// <param name="Parameters">Those that decide the result, as the user gave them.</param>
internal sealed record Plan(string[] Paths, string Parameters, InputStamp[] Stamps, RasterFile[] Files, int TileSize, long Threshold, bool Carve, bool KeepSea)
{
    /// <summary>Covers this file and every file of the work folder. Raise it when one changes, and migrate the older.</summary>
    public const int CurrentFormat = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        IgnoreReadOnlyProperties = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };

    [JsonPropertyOrder(-1)]
    public int Format { get; init; } = CurrentFormat;

    public string Command => $"Invoke-TiledDrainage '{Paths[0]}'{(Paths.Length > 1 ? Invariant($" and {Paths.Length - 1} more") : "")}{Parameters}";

    public static Plan Load(string path)
    {
        string reason = "is damaged";
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(path));
            int format = document.RootElement.GetProperty(nameof(Format)).GetInt32();
            if (format == CurrentFormat)
                return document.Deserialize<Plan>(Json)!;
            reason = Invariant($"has format {format}, from a newer release of Drainage");
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
        }

        throw new DrainageException(ErrorId.OutputExists, $"The run cannot be resumed: '{path}' {reason}. Add -Force to start again, or choose another -Destination.");
    }

    public TiledRaster[] Rasters() =>
        [Carve ? TiledRaster.Carved : TiledRaster.Filled, TiledRaster.Directions, TiledRaster.Counts];

    public void Save(string path) => TileStore.Replace(path, partial => File.WriteAllBytes(partial, JsonSerializer.SerializeToUtf8Bytes(this, Json)));

    /// <summary>Why a request is not this run; null if it is.</summary>
    public string? Difference(TiledRequest request) =>
        !Paths.SequenceEqual(request.Paths) ? "it was started on other files"
        : Parameters != request.Parameters ? $"it was started with '{Parameters.Trim()}', not '{request.Parameters.Trim()}'"
        : (request.TileSize ?? TileSize) != TileSize ? Invariant($"it was started with -TileSize {TileSize}")
        : Stamps.Where(stamp => !InputStamp.Of(stamp.Path).Contains(stamp)).Concat(Paths.SelectMany(InputStamp.Of).Except(Stamps)).FirstOrDefault() is { } changed
            ? $"'{changed.Path}' has changed since it started"
        : null;
}
