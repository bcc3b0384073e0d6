namespace Drainage.Grids;

/// <summary>A line or a closed ring on the map.</summary>
internal sealed record MapLine(MapPoint[] Points)
{
    /// <summary>The height of each point; null for a line in two dimensions.</summary>
    public double[]? Z { get; init; }

    /// <summary>The measure of each point along a route, as some agencies give it; else null.</summary>
    public double[]? M { get; init; }

    public MapLine Reversed() => new([.. Enumerable.Reverse(Points)])
    {
        Z = Z is null ? null : [.. Enumerable.Reverse(Z)],
        M = M is null ? null : [.. Enumerable.Reverse(M)],
    };
}
