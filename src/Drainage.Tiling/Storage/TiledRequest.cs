namespace Drainage.Tiling.Storage;

/// <param name="Parameters">Those that decide the result, as text, so that a change is noticed.</param>
internal sealed record TiledRequest(string[] Paths, string Destination, string Parameters)
{
    public ReadOptions Options { get; init; } = new();

    public long MemoryLimit { get; init; } = 2L << 30;

    public int? TileSize { get; init; }

    public long Threshold { get; init; } = (long)Networks.Threshold.Default.Value;

    /// <summary>Whether the user gave none.</summary>
    public bool HasDefaultThreshold { get; init; }

    public bool Carve { get; init; }

    public bool KeepSea { get; init; }

    public double? SeaLevel { get; init; }

    public bool Force { get; init; }
}
