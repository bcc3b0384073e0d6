namespace Drainage.Networks;

/// <summary>
/// The figures of a stream from a head or junction to the next junction or mouth, in memory and in tiles.
/// </summary>
/// <param name="ToId">The segment below; 0 at a mouth.</param>
/// <param name="DropM">The height of the first cell above the last; null without heights.</param>
/// <param name="Cells">The cells that drain through the last cell before the junction.</param>
internal sealed record SegmentRecord(
    int Id,
    int ToId,
    int Strahler,
    int Shreve,
    int Hack,
    double LengthM,
    double? DropM,
    long Cells,
    double AreaKm2)
{
    public double? Slope => DropM / LengthM;
}
