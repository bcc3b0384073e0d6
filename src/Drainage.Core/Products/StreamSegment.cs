using Drainage.Networks;

namespace Drainage;

/// <summary>A stream from a head or junction to the next junction or mouth.</summary>
public sealed class StreamSegment
{
    internal StreamSegment(StreamNetwork network, SegmentRecord record) => (Network, Record) = (network, record);

    public int Id => Record.Id;

    public int ToId => Record.ToId;

    public int Strahler => Record.Strahler;

    public int Shreve => Record.Shreve;

    public int Hack => Record.Hack;

    public double LengthM => Record.LengthM;

    public double? DropM => Record.DropM;

    public double? Slope => Record.Slope;

    public long Cells => Record.Cells;

    public double AreaKm2 => Record.AreaKm2;

    public int WaterId => Record.WaterId;

    internal StreamNetwork Network { get; }

    internal SegmentRecord Record { get; }
}
