using Drainage.Execution;

namespace Drainage.Networks;

/// <summary>How near one set of lines lies to another, by length.</summary>
/// <param name="NearShare">The share of the length that lies within the tolerance.</param>
/// <param name="MeanDistance">In metres; NaN without lines.</param>
internal sealed record LineMatch(double LengthKm, double NearShare, double MeanDistance)
{
    public static LineMatch Measure(LinePieces from, LinePieces to, double tolerance, Work work)
    {
        double[] distances = new double[from.Count];
        work.For(from.Count, piece => distances[piece] = from.Distance(piece, to));
        double metres = 0, near = 0, weighted = 0;
        for (int piece = 0; piece < distances.Length; piece++)
        {
            double length = from.Length(piece);
            metres += length;
            near += distances[piece] <= tolerance ? length : 0;
            weighted += distances[piece] * length;
        }

        return new(metres / 1000, metres == 0 ? 0 : near / metres, weighted / metres);
    }
}
