using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>A lake that the user gave. Its cells are land, and are joined at their sides.</summary>
/// <param name="Runs">In raster order.</param>
internal sealed record MappedLake(string? Name, double LevelM, Run[] Runs)
{
    public IEnumerable<int> Cells => Runs.SelectMany(run => run.Cells);
}
