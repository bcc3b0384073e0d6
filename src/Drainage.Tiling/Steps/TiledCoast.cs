using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// The Pfafstetter codes of the basins. As in memory, each segment that flows into no other is a river of the
/// coast. Their last fragments are picked from one tile at a time.
/// </summary>
internal sealed class TiledCoast(TileLayout layout, TileStore store, MemoryBudget budget)
{
    /// <summary>By the key of the mouth. One where no segment ends has no code.</summary>
    public Dictionary<long, string> Codes(HashSet<long> mouths, Work work)
    {
        RiverEnd[] ends = [.. FindEnds(mouths, work).OrderBy(end => end.Mouth).ThenBy(end => end.Rank)];
        CoastalRiver[] rivers =
            [.. ends.Select(end => new CoastalRiver(layout.Grid.Bearing(layout.IndexOf(end.Mouth)), end.AreaKm2))];
        return Coast.ByMouth(rivers, Array.ConvertAll(ends, end => end.Mouth), work);
    }

    /// <summary>A segment that is alone at its mouth holds that cell. Those that meet in one stop above it.</summary>
    private IEnumerable<RiverEnd> FindEnds(HashSet<long> mouths, Work work)
    {
        var holding = new List<RiverEnd>();
        var above = new List<RiverEnd>();
        foreach (int tile in layout.Tiles)
        {
            work.ThrowIfStopped();
            budget.MakeRoom(layout, 1);
            foreach (Fragment fragment in store.Read(StreamFragments.Table, tile))
            {
                if (mouths.Contains(fragment.Next))
                    above.Add(new(fragment.Next, fragment.Rank, fragment.SquareKilometres));
                else if (fragment.Next < 0 && fragment.Kind != FragmentKind.Mouth)
                    holding.Add(new(LastCell(fragment, tile), fragment.Rank, fragment.SquareKilometres));
            }
        }

        // A fragment also stops above its own segment's mouth, where a tile's border lies between them.
        HashSet<long> held = [.. holding.Select(end => end.Mouth)];
        return holding.Concat(above.Where(end => !held.Contains(end.Mouth)));
    }

    private long LastCell(Fragment fragment, int tile) =>
        store.ReadOne(StreamFragments.CellList, tile, fragment.Offset + fragment.Count - 1);

    private readonly record struct RiverEnd(long Mouth, FragmentRank Rank, double AreaKm2);
}
