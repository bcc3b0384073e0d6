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

        Surface ground = store.ReadSurface(GroundSteps.Ground, frame), filled = store.ReadSurface(FillSteps.Filled, frame);
        byte[] directions = SteepestDescent.Find(filled, work);
        Array.ForEach(frame.Halo, cell => directions[cell] = Direction.Outlet);
        var router = new FlatRouter(ground, filled, store.ReadCells<byte>(FillSteps.Banks, frame, 0), directions, work)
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
        for (int[] suspects = [.. Enumerable.Range(0, layout.Count)]; suspects.Length > 0; work.ThrowIfStopped())
        {
            int[] stale = Array.FindAll(suspects, tile => HasBetterOffer(layout.Frame(tile, 1), store.Rims<long>(Costs)));
            budget.ForTiles(layout, stale, alone: true, work, Route);
            suspects = [.. stale.SelectMany(tile => layout.Touching(layout.Frame(tile, 1).Window)).Distinct()];
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void KeepInnerFlats(byte[] directions, byte[] earlier)
    {
        for (int cell = 0; cell < directions.Length; cell++)
            directions[cell] = directions[cell] == Direction.Undecided ? earlier[cell] : directions[cell];
    }

    /// <summary>Whether a neighbour's cost has changed since the tile was routed, beside a flat that it could serve.</summary>
    private bool HasBetterOffer(TileFrame frame, Func<int, long> costs) => frame.Halo.Zip(store.Read<long>(Offers, frame.Tile)).Any(offer =>
        costs(frame.Rim(offer.First)) is var now && now != offer.Second
        && frame.Grid.Offsets.Select(offset => offer.First + offset).Any(cell => frame.InCore(cell) && now < costs(frame.Rim(cell))));
}
