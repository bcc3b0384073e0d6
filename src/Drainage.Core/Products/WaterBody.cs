using Drainage.Grids;
using Drainage.Networks.Water;

namespace Drainage;

/// <summary>A lake, a hollow that a stream crosses, or a wide river.</summary>
public sealed class WaterBody
{
    internal WaterBody(StreamNetwork network, WaterRecord record) => (Network, Record) = (network, record);

    public int Id => Record.Id;

    public WaterKind Kind => Record.Kind;

    public double AreaKm2 => Record.AreaKm2;

    public double LevelM => Record.LevelM;

    public int Islands => Record.Islands;

    internal StreamNetwork Network { get; }

    internal WaterRecord Record { get; }

    internal Polygon Outline => Record.Outline;
}
