using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage;

/// <summary>How well a network matches reference lines, by length, over the DEM's land.</summary>
public sealed class NetworkComparison
{
    /// <param name="tolerance">In metres; null for one and a half cells.</param>
    /// <param name="mask">Where given, only cells that hold 1 take part.</param>
    internal NetworkComparison(StreamNetwork network, IEnumerable<MapPoint[]> reference, double? tolerance, byte[]? mask, Work work)
    {
        work.Progress.Begin("Comparing lines");
        Spacing spacing = network.Grid.Spacing(network.Grid.Height / 2);
        (Name, Tolerance) = (network.Name, tolerance ?? 1.5 * Math.Max(spacing.East, spacing.North));
        LinePieces ours = new(network.Segments.Select(network.Line), network.Grid, Counts, work), theirs = new(reference, network.Grid, Counts, work);
        if (theirs.Count == 0)
            throw new DrainageException(ErrorId.NoValidCells, $"No reference line crosses the land of '{Name}'. Check -Reference, -Layer and -Mask.");
        (LengthKm, Precision, MeanDistance) = Score(ours, theirs, work);
        (ReferenceLengthKm, Recall, _) = Score(theirs, ours, work);

        bool Counts(int cell) => network.Flow.Graph.IsInside(cell) && (mask is null || mask[cell] != 0);
    }

    public string Name { get; }

    /// <summary>The share of the network that lies within the tolerance of the reference.</summary>
    public double Precision { get; }

    /// <summary>The share of the reference that lies within the tolerance of the network.</summary>
    public double Recall { get; }

    public double F1 => Precision + Recall == 0 ? 0 : 2 * Precision * Recall / (Precision + Recall);

    /// <summary>Metres from the network to the reference, on average; NaN for an empty network.</summary>
    public double MeanDistance { get; }

    public double Tolerance { get; }

    public double LengthKm { get; }

    public double ReferenceLengthKm { get; }

    private (double Kilometres, double Near, double MeanDistance) Score(LinePieces from, LinePieces to, Work work)
    {
        double[] distances = new double[from.Count];
        work.For(from.Count, piece => distances[piece] = from.Distance(piece, to));
        double Sum(Func<double, double> weight) => distances.Select((distance, piece) => weight(distance) * from.Length(piece)).Sum();
        double metres = Sum(_ => 1);
        return (metres / 1000, metres == 0 ? 0 : Sum(distance => distance <= Tolerance ? 1 : 0) / metres, Sum(distance => distance) / metres);
    }
}
