using Drainage.Grids;
using Drainage.Networks;

namespace Drainage;

/// <summary>Water two or more cells wide.</summary>
public sealed class WaterBody
{
    internal WaterBody(WaterRecord record) => Record = record;

    public int Id => Record.Id;

    public WaterKind Kind => Record.Kind;

    public double AreaKm2 => Record.AreaKm2;

    public double LevelM => Record.LevelM;

    public int Islands => Record.Islands;

    internal WaterRecord Record { get; }

    internal Polygon Outline => Record.Outline;
}
