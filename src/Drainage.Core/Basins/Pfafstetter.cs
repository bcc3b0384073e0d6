using Drainage.Execution;
using Drainage.Grids;
using Drainage.Networks;

namespace Drainage.Basins;

/// <summary>The Pfafstetter codes of a network's segments: along the coast, then up each river.</summary>
internal sealed class Pfafstetter
{
    private readonly ILookup<int, int> donors;

    public Pfafstetter(IReadOnlyList<Reach> reaches, DrainedLand drained, Work work)
    {
        Grid grid = drained.Graph.Grid;
        donors = Enumerable.Range(0, reaches.Count).ToLookup(reach => reaches[reach].To);
        int[] lowest = [.. donors[-1]];
        CoastalRiver[] rivers = Array.ConvertAll(lowest, reach =>
            new CoastalRiver(grid.Row(reaches[reach].Last), grid.Column(reaches[reach].Last), AreaOf(reach)));

        Codes = new string[reaches.Count];
        var division = new StemDivision(AreaOf, Stem);
        foreach (var (reach, code) in lowest.Zip(Coast.Codes(rivers, grid, work)))
            division.Run(code, Stem(reach), Codes, work);

        Enclosing = [.. Codes];
        for (int reach = reaches.Count - 1; reach >= 0; reach--)
        {
            int below = reaches[reach].To;
            if (below >= 0)
                Enclosing[below] = Shared(Enclosing[below], Enclosing[reach]);
        }

        double AreaOf(int reach) => drained.SquareKilometres(reaches[reach].Gauge);
    }

    /// <summary>The code of each segment's own sub-basin.</summary>
    public string[] Codes { get; }

    /// <summary>The code of the smallest unit that holds a segment and all above it.</summary>
    public string[] Enclosing { get; }

    /// <summary>The code of the smallest unit that holds two others.</summary>
    public static string Shared(string a, string b) => a[..a.AsSpan().CommonPrefixLength(b)];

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
