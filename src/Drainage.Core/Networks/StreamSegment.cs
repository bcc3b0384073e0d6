namespace Drainage;

/// <summary>A stream from a head or junction to the next junction or mouth.</summary>
public sealed class StreamSegment
{
    internal StreamSegment()
    {
    }

    public int Id { get; internal init; }

    /// <summary>The segment below; 0 at a mouth.</summary>
    public int ToId { get; internal init; }

    public int Strahler { get; internal init; }

    public int Shreve { get; internal init; }

    public int Hack { get; internal init; }

    public double LengthM { get; internal init; }

    /// <summary>The height of the first cell above the last; null without heights.</summary>
    public double? DropM { get; internal init; }

    public double? Slope => DropM / LengthM;

    /// <summary>The cells that drain through the last cell before the junction.</summary>
    public long Cells { get; internal init; }

    public double AreaKm2 { get; internal init; }

    /// <summary>Null for a segment of a tiled run, which never reaches the pipeline.</summary>
    internal StreamNetwork? Network { get; init; }
}
