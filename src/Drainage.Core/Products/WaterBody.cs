using Drainage.Grids;

namespace Drainage;

/// <summary>Water two or more cells wide.</summary>
public sealed class WaterBody
{
    internal WaterBody(Polygon outline) => Outline = outline;

    public int Id { get; internal init; }

    public WaterKind Kind { get; internal init; }

    public double AreaKm2 { get; internal init; }

    /// <summary>The mean height of the water's surface.</summary>
    public double LevelM { get; internal init; }

    public int Islands { get; internal init; }

    internal Polygon Outline { get; }
}
