using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Basins;

/// <summary>The Pfafstetter codes of a network's segments: along the coast, then up each river.</summary>
internal sealed class Pfafstetter
{
    private readonly ILookup<int, int> donors;
    private readonly ILookup<CellIndex, int> endingAt;

    public Pfafstetter(IReadOnlyList<Reach> reaches, UpstreamArea upstream, Work work)
        : this(
            [.. reaches.Select(reach => reach.To)],
            reach => upstream.SquareKilometres(reaches[reach].OutletCell),
            reach => upstream.Graph.Grid.IndexOf(reaches[reach].Last),
            upstream.Graph.Grid,
            work)
    {
    }

    /// <param name="to">The segment below each, or -1. Segments are in the order of <see cref="ReachTracer"/>.</param>
    /// <param name="lastCellOf">Is asked only about segments that flow into no other.</param>
    public Pfafstetter(int[] to, Func<int, double> areaOf, Func<int, CellIndex> lastCellOf, Grid grid, Work work)
    {
        donors = Enumerable.Range(0, to.Length).ToLookup(reach => to[reach]);
        int[] lowest = [.. donors[-1]];
        endingAt = lowest.ToLookup(lastCellOf);
        CoastalRiver[] rivers = Array.ConvertAll(lowest, reach =>
            new CoastalRiver(lastCellOf(reach).Row, lastCellOf(reach).Column, areaOf(reach)));

        Codes = new string[to.Length];
        var division = new StemDivision(areaOf, Stem);
        foreach (var (reach, code) in lowest.Zip(Coast.Codes(rivers, grid, work)))
            division.Run(code, Stem(reach), Codes, work);

        Enclosing = [.. Codes];
        for (int reach = to.Length - 1; reach >= 0; reach--)
        {
            if (to[reach] >= 0)
                Enclosing[to[reach]] = Shared(Enclosing[to[reach]], Enclosing[reach]);
        }
    }

    /// <summary>The code of each segment's own sub-basin.</summary>
    public string[] Codes { get; }

    /// <summary>The code of the smallest unit that holds a segment and all above it.</summary>
    public string[] Enclosing { get; }

    /// <summary>The code of the smallest unit that holds two others.</summary>
    public static string Shared(string a, string b) => a[..a.AsSpan().CommonPrefixLength(b)];

    /// <summary>For a cell of a segment: the code of the smallest unit that holds its whole watershed.</summary>
    public string OfWatershed(int segment, CellIndex cell) =>
        endingAt[cell].Select(reach => Enclosing[reach]).Aggregate(Enclosing[segment], Shared);

    /// <summary>The segments up a main stem, each followed by the tributaries that join at its top.</summary>
    private StemItem[] Stem(int lowest)
    {
        var items = new List<StemItem>();
        for (int reach = lowest; reach >= 0; reach = donors[reach].FirstOrDefault(-1))
        {
            items.Add(new(reach, IsTributary: false));
            items.AddRange(donors[reach].Skip(1).Select(tributary => new StemItem(tributary, IsTributary: true)));
        }

        return [.. items];
    }
}
