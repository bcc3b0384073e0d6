using Drainage.Grids;

namespace Drainage.Rivers;

/// <summary>One stretch of river: its figures, and its line, which runs downstream.</summary>
internal readonly record struct RiverLink(SegmentRecord Record, MapLine Line);

/// <summary>
/// Rivers as links with lines, figures and downstream edges. It knows no grid, so whatever follows routing works alike
/// on rivers that were drawn in memory, drawn in tiles or read from a file.
/// </summary>
/// <param name="Records">By link.</param>
/// <param name="LineOf">Gives the line of a link. A network on a grid makes it from its cells each time.</param>
internal sealed record RiverGraph(RiverTopology Topology, SegmentRecord[] Records, Func<int, MapLine> LineOf)
{
    public int Count => Records.Length;

    public IEnumerable<RiverLink> Links => Enumerable.Range(0, Count).Select(link => this[link]);

    public RiverLink this[int link] => new(Records[link], LineOf(link));
}
