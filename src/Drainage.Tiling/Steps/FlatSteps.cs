using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// Routes flats across tiles. Each tile publishes what the way out costs from its rim cells, and is routed
/// again while a neighbour offers a cheaper one. Costs only fall, and end at those of the whole grid in
/// whatever order the tiles run.
/// </summary>
internal sealed class FlatSteps(TileLayout layout, TileStore store, MemoryBudget budget)
{
    public const string Routed = "routed";

    private const string Costs = "costs", Offers = "offers";

    public void Route(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        Func<int, long> costs = store.Rims<long>(Costs, missing: FlatRouter.Unreached);
        Dictionary<int, long> offers = frame.Halo.ToDictionary(cell => cell, cell => costs(frame.Rim(cell)));
        bool isFirst = !store.Has(Offers, tile);
        if (!isFirst && !HasBetterOffer(frame, costs))
            return;

        Surface ground = store.ReadSurface(GroundSteps.Ground, frame);
        Surface filled = store.ReadSurface(FillSteps.Filled, frame);
        byte[] directions = SteepestDescent.Find(filled, work);
        foreach (int cell in frame.Halo)
            directions[cell] = Direction.Outlet;
        byte[] banks = store.ReadCells<byte>(FillSteps.Banks, frame, 0);
        var router = new FlatRouter(ground, filled, banks, directions, work)
        {
            Onward = cell => offers.GetValueOrDefault(cell),
            Watched = frame.RimCells,
        };
        Dictionary<int, long> own = router.RouteAll(onlyWatched: !isFirst);
        if (!isFirst)
            KeepInnerFlats(directions, store.ReadCells(Routed, frame, Direction.Outside));

        // The offers go last: they are what says that the tile is up to date.
        store.WriteCells(Routed, frame, directions);
        store.Write(Costs, tile, frame.Summarise(own.GetValueOrDefault, 0));
        store.Write(Offers, tile, Array.ConvertAll(frame.Halo, cell => offers[cell]));
    }

    /// <summary>Runs until no tile has a better offer. By now only flats that span several tiles are left.</summary>
    public void Settle(Work work)
    {
        int[] suspects = [.. layout.Tiles];
        while (suspects.Length > 0)
        {
            int[] stale = Array.FindAll(suspects, IsStale);
            budget.ForTiles(layout, stale, alone: true, work, Route);
            suspects = [.. stale.SelectMany(WithNeighbours).Distinct()];
            work.ThrowIfStopped();
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void KeepInnerFlats(byte[] directions, byte[] earlier)
    {
        for (int cell = 0; cell < directions.Length; cell++)
            directions[cell] = directions[cell] == Direction.Undecided ? earlier[cell] : directions[cell];
    }

    private IEnumerable<int> WithNeighbours(int tile) => layout.Touching(layout.Frame(tile, 1).Window);

    private bool IsStale(int tile) => HasBetterOffer(layout.Frame(tile, 1), store.Rims<long>(Costs));

    /// <summary>Whether a neighbour's cost has changed since the tile was routed, beside a flat it may serve.</summary>
    private bool HasBetterOffer(TileFrame frame, Func<int, long> costs)
    {
        foreach (var (neighbour, earlier) in frame.Halo.Zip(store.Read<long>(Offers, frame.Tile)))
        {
            long offer = costs(frame.Rim(neighbour));
            if (offer == earlier)
                continue;
            if (frame.Neighbours(neighbour).Any(cell => frame.InCore(cell) && offer < costs(frame.Rim(cell))))
                return true;
        }

        return false;
    }
}
