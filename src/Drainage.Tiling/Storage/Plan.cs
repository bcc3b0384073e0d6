using System.Text.Json;
using System.Text.Json.Serialization;

namespace Drainage.Tiling.Storage;

/// <summary>All that a step needs to know, saved in the work folder so that any process can run one.</summary>
/// <param name="Parameters">The parameters that decide the result, as the user gave them.</param>
internal sealed record Plan(
    string[] Paths,
    string Parameters,
    InputStamp[] Stamps,
    RasterFile[] Files,
    int TileSize,
    long Threshold,
    bool Carve,
    bool KeepSea,
    double? SeaLevel = null)
{
    /// <summary>
    /// The format covers every file of the work folder. Raise it when one changes, and migrate older folders.
    /// </summary>
    public const int CurrentFormat = 3;

    public static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        IgnoreReadOnlyProperties = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };

    [JsonPropertyOrder(-1)]
    public int Format { get; init; } = CurrentFormat;

    /// <summary>The threshold in km², which replaces the one in cells.</summary>
    public double? ThresholdArea { get; init; }

    /// <summary>W, in mm; null unless the run floods.</summary>
    public double? Rain { get; init; }

    public DepressionFilter Depressions { get; init; }

    /// <summary>A flat whose box has more cells than this is solved on coarser cells.</summary>
    public long MostFlatCells { get; init; }

    public bool Repair { get; init; }

    /// <summary>False in plans of formats 1 and 2, which lack the stamps of a .dbf and its like.</summary>
    public bool StampsAllCompanions { get; init; }

    public string? SinkFile { get; init; }

    /// <summary>Null unless the run has gauges.</summary>
    public Snapping? Snapping { get; init; }

    public Threshold StreamThreshold => ThresholdArea is { } area ? new(area, IsArea: true) : new(Threshold);

    public string Name => SourceName.Of(Paths[0]);

    public string Command
    {
        get
        {
            string others = Paths.Length > 1 ? Invariant($" and {Paths.Length - 1} more") : "";
            return $"Invoke-TiledDrainage '{Paths[0]}'{others}{Parameters}";
        }
    }

    public static Plan Load(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(path));
            int format = document.RootElement.GetProperty(nameof(Format)).GetInt32();
            if (format is < 1 or > CurrentFormat)
                throw CannotResume(path, Invariant($"has format {format}, from a newer release of Drainage"));
            return document.Deserialize<Plan>(Json)!;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw CannotResume(path, "is damaged");
        }
    }

    public void Save(string path)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(this, Json);
        TileStore.Replace(path, partial => File.WriteAllBytes(partial, json));
    }

    /// <summary>The rasters that the run writes. A property would be saved with the plan.</summary>
    public TiledRaster[] Rasters()
    {
        TiledRaster[] flood = Rain is null ? [] : [TiledRaster.Flood];
        return [Carve ? TiledRaster.Carved : TiledRaster.Filled, TiledRaster.Directions, TiledRaster.Counts, .. flood];
    }

    /// <summary>Says how a request differs from this run; null if it does not.</summary>
    /// <param name="saved">When the plan was saved.</param>
    public string? Difference(TiledRequest request, DateTime saved)
    {
        if (!Paths.ToHashSet(SameFile.Comparer).SetEquals(request.Paths))
            return "it was started on other files";
        if (Parameters != request.Parameters)
            return Changed(Parameters.Trim(), request.Parameters.Trim());
        if (request.TileSize is not null && request.TileSize != TileSize)
            return Changed(Invariant($"-TileSize {TileSize}"), Invariant($"-TileSize {request.TileSize}"));
        return FirstChangedInput(request, saved) is { } input ? $"'{input.Path}' has changed since it started" : null;

        static string Changed(string before, string now) => $"it was started with '{before}', not '{now}'";
    }

    private static DrainageException CannotResume(string path, string reason) =>
        new(ErrorId.OutputExists, new(Problem.CannotResume, $"The run cannot be resumed: '{path}' {reason}."));

    private InputStamp? FirstChangedInput(TiledRequest request, DateTime saved)
    {
        HashSet<string> stamped = Stamps.Select(stamp => stamp.Path).ToHashSet(SameFile.Comparer);
        IEnumerable<InputStamp> alteredOrGone = Stamps.Where(stamp => !stamp.StillHolds());
        IEnumerable<InputStamp> added = request.Paths.Concat(request.OverlayPaths).SelectMany(InputStamp.Of)
            .Where(stamp => !stamped.Contains(stamp.Path))
            .Where(stamp => StampsAllCompanions || !stamp.IsNewKind() || stamp.Written > saved);
        return alteredOrGone.Concat(added).FirstOrDefault();
    }
}
