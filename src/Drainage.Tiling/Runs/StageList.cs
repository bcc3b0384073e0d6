using Drainage.Tiling.Layout;
using Drainage.Tiling.Steps;
using Drainage.Tiling.Steps.Floods;
using Drainage.Tiling.Steps.Gauges;
using Drainage.Tiling.Steps.Waters;
using Drainage.Tiling.Storage;
using static Drainage.Tiling.Runs.Stage;

namespace Drainage.Tiling.Runs;

/// <summary>The stages of a run, in order. Their names are part of the work folder's format.</summary>
internal sealed class StageList(
    Plan plan, TileLayout layout, TileStore store, OutputFolder outputs, MemoryBudget budget)
{
    private readonly LinkSteps routed = new(layout, store, plan.Carve ? CarveSteps.Recut : FlatSteps.Routed, false);
    private readonly LinkSteps joined = new(layout, store, InflowSteps.Joined, forCut: false);

    /// <summary>Those of the directions that the outputs follow.</summary>
    private LinkSteps Links => plan.Rain is null ? routed : joined;

    /// <summary>Each is worked out only when it is asked for, which must wait for a round before it.</summary>
    public IEnumerable<Stage> For(Mosaic mosaic) =>
        Grounding(mosaic).Concat(Flats()).Concat(Carving()).Concat(Flooding()).Concat(Draining()).Concat(Writing());

    private Stage EachTile(string name, Action<int, Work> run) => new(name, [.. layout.Tiles], run);

    /// <summary>The first round takes every tile, and each later one those that the one before woke.</summary>
    private IEnumerable<Stage> Rounds(string name, Action<int, int, Work> run, Func<int, int, IEnumerable<int>> woken)
    {
        int[] tiles = [.. layout.Tiles];
        for (int count = 1; tiles.Length > 0; count++)
        {
            int round = count;
            yield return new(TileStore.InRound(name, round), tiles, (tile, work) => run(round, tile, work))
            {
                IsRound = true,
            };
            tiles = [.. tiles.SelectMany(tile => woken(round, tile)).Distinct().Order()];
        }
    }

    private IEnumerable<Stage> Grounding(Mosaic mosaic)
    {
        Sea? seaRule = plan.KeepSea ? null : new(plan.SeaLevel);
        var sea = new SeaSteps(layout, store, seaRule);
        var checks = new CheckSteps(layout, store, new(plan.Paths[0], mosaic.Files[0].Values, seaRule));
        var reading = new ReadSteps(layout, store, mosaic, sea);
        var ground = new GroundSteps(plan, layout, store, sea);
        var fill = new FillSteps(layout, store, plan.Carve ? null : outputs);
        yield return new("read", [.. Enumerable.Range(0, reading.Groups.Length)], reading.Read);
        yield return Once("join-sea", sea.Join);
        yield return EachTile("ground", (tile, work) =>
        {
            checks.Check(tile, work);
            ground.Settle(tile, work);
        });
        foreach (Stage stage in plan.Repair ? Repairing(new(layout, store, ground)) : [])
            yield return stage;
        yield return EachTile("passes", fill.FindPasses);
        yield return Once("join-passes", work =>
        {
            ground.Check(work);
            fill.Join(work);
        });
        yield return EachTile("fill", fill.Fill);
    }

    private IEnumerable<Stage> Repairing(RepairSteps repair)
    {
        yield return EachTile("holes", (tile, _) => repair.FindHoles(tile));
        yield return Once("join-holes", repair.JoinHoles);
        int rounds = 0;
        foreach (Stage round in Rounds("repair", repair.FillRings, repair.Woken))
        {
            rounds++;
            yield return round;
        }

        yield return EachTile("repaired", (tile, work) => repair.Finish(rounds, tile, work));
    }

    private IEnumerable<Stage> Flats()
    {
        var flats = new FlatSteps(layout, store, edgesAreOutlets: plan.Rain is not null);
        return Rounds("flats", flats.Route, flats.Woken);
    }

    private IEnumerable<Stage> Carving()
    {
        if (!plan.Carve)
            yield break;
        var paths = new LinkSteps(layout, store, FlatSteps.Routed, forCut: true);
        var carve = new CarveSteps(layout, store, outputs, paths);
        yield return EachTile("paths", paths.Link);
        yield return Once("join-paths", paths.Join);
        yield return EachTile("cut", carve.Cut);
        yield return EachTile("descend", carve.Descend);
    }

    private IEnumerable<Stage> Flooding()
    {
        if (plan.Rain is not { } rain)
            yield break;
        var sweeps = new SweepSteps(layout, store, rain);
        var residual = new ResidualSteps(plan, layout, store, outputs, sweeps);
        yield return EachTile("relief", sweeps.Survey);
        yield return Once("join-relief", work => sweeps.SetPace(budget, work));
        yield return EachTile("sweep", sweeps.SweepOwnRain);
        yield return EachTile("runoff", residual.DrainOwnWater);
        yield return Once("join-runoff", residual.CrossHeldFlats);
        yield return EachTile("flood", residual.DrainTheRest);
    }

    private IEnumerable<Stage> Draining()
    {
        yield return EachTile("links", routed.Link);
        yield return Once("join-links", routed.Join);

        HeadSteps? heads = null;
        if (plan.Rain is { } rain)
        {
            var pools = new PoolSteps(layout, store, joined, plan.StreamThreshold);
            var rivers = new WideRiverSteps(layout, store, pools, plan.StreamThreshold, rain);
            heads = new(layout, store, joined, pools, rivers);
            foreach (Stage stage in Lakes().Concat(Streams(pools, rivers, heads)))
                yield return stage;
        }

        string heights = plan.Carve ? CarveSteps.Carved : FillSteps.Filled;
        var accumulation = new AccumulationSteps(store, outputs, Links, heights, plan.StreamThreshold, heads);
        yield return EachTile("accumulate", accumulation.Accumulate);
    }

    private IEnumerable<Stage> Lakes()
    {
        var lakes = new LakeSteps(layout, store, routed);
        yield return EachTile("level", lakes.FindPatches);
        yield return Once("join-level", lakes.JoinPatches);
        yield return EachTile("banks", lakes.ProbeBanks);
        yield return Once("join-banks", lakes.JoinBanks);
        yield return EachTile("ribbons", lakes.SurveyRibbons);
        yield return Once("join-ribbons", lakes.Choose);
        yield return EachTile("inflows", new InflowSteps(layout, store, lakes, routed).Join);
        yield return EachTile("links-again", joined.Link);
        yield return Once("join-links-again", joined.Join);
    }

    private IEnumerable<Stage> Streams(PoolSteps pools, WideRiverSteps rivers, HeadSteps heads)
    {
        yield return EachTile("pools", pools.Find);
        yield return Once("join-pools", pools.Choose);
        yield return EachTile("heads", (tile, work) =>
        {
            rivers.Find(tile, work);
            heads.Report(tile, work);
        });
        yield return Once("join-heads", work =>
        {
            rivers.Choose(work);
            heads.Join(work);
        });
        yield return EachTile("outflows", heads.Keep);
        yield return Once("join-outflows", heads.ChooseOutflows);
    }

    private IEnumerable<Stage> Writing()
    {
        yield return Once("network", work => new TiledNetwork(plan, layout, store, outputs, budget).Write(work));
        yield return Once("basins", work => new TiledBasins(layout, store, outputs, budget).Write(work));
        foreach (Stage stage in plan.Snapping is null ? [] : Gauging())
            yield return stage;
        yield return Once("rasters", _ =>
        {
            foreach (TiledRaster raster in plan.Rasters())
                outputs.WriteVrt(raster, plan.Command);
        });
    }

    private IEnumerable<Stage> Gauging()
    {
        var snaps = new SnapSteps(plan, layout, store, Links);
        var pieces = new PieceSteps(layout, store, Links, snaps);
        yield return Once("exits", snaps.FindExits);
        yield return EachTile("snap", snaps.Offer);
        yield return Once("join-snap", snaps.Choose);
        yield return EachTile("pieces", pieces.Link);
        yield return Once("join-pieces", pieces.Join);
        yield return EachTile("divides", pieces.Outline);
        yield return Once("watersheds", work =>
        {
            var codes = new TiledCodes(layout, store, new(layout, store, Links.Layer, work), budget, work);
            new TiledWatersheds(layout, store, snaps, work).Write(plan, outputs, codes, work);
        });
    }
}
