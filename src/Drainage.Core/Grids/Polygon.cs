namespace Drainage.Grids;

/// <summary>
/// Rings do not repeat their first corner. On the map the shell runs anticlockwise and holes clockwise.
/// </summary>
internal sealed record Polygon(Corner[] Shell, List<Corner[]> Holes)
{
    public IEnumerable<Corner[]> Rings => Holes.Prepend(Shell);
}
