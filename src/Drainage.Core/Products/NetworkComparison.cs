using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage;

/// <summary>How well a network matches reference lines, by length, over the DEM's land.</summary>
public sealed class NetworkComparison
{
    private readonly LineMatch found, mapped;

    /// <param name="tolerance">In metres; null for one and a half cells.</param>
    /// <param name="mask">Where given, only cells that hold 1 take part.</param>
    internal NetworkComparison(
        StreamNetwork network, IEnumerable<MapPoint[]> reference, double? tolerance, byte[]? mask, Work work)
    {
        work.Progress.Begin("Comparing lines");
        Spacing spacing = network.Grid.Spacing(network.Grid.Height / 2);
        Name = network.Name;
        Tolerance = tolerance ?? 1.5 * Math.Max(spacing.East, spacing.North);
        var ours = new LinePieces(network.Graph.Links.Select(link => link.Line.Points), network.Grid, TakesPart, work);
        var theirs = new LinePieces(reference, network.Grid, TakesPart, work);
        if (theirs.Count == 0)
        {
            throw new DrainageException(
                ErrorId.NoValidCells, new(Problem.NoReference, $"No reference line crosses the land of '{Name}'."));
        }

        found = LineMatch.Measure(ours, theirs, Tolerance, work);
        mapped = LineMatch.Measure(theirs, ours, Tolerance, work);

        bool TakesPart(int cell) => network.Cells.Flow.Graph.IsInside(cell) && (mask is null || mask[cell] != 0);
    }

    public string Name { get; }

    /// <summary>The share of the network that lies within the tolerance of the reference.</summary>
    public double Precision => found.NearShare;

    /// <summary>The share of the reference that lies within the tolerance of the network.</summary>
    public double Recall => mapped.NearShare;

    public double F1 => Precision + Recall == 0 ? 0 : 2 * Precision * Recall / (Precision + Recall);

    /// <summary>Metres from the network to the reference, on average; NaN for an empty network.</summary>
    public double MeanDistance => found.MeanDistance;

    public double Tolerance { get; }

    public double LengthKm => found.LengthKm;

    public double ReferenceLengthKm => mapped.LengthKm;
}
