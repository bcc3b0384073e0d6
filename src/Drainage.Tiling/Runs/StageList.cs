using Drainage.Tiling.Layout;
using Drainage.Tiling.Steps;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Runs;

/// <summary>The stages of a run, in order. Their names are part of the work folder's format.</summary>
internal sealed class StageList(
    Plan plan, TileLayout layout, TileStore store, OutputFolder outputs, MemoryBudget budget)
{
    /// <summary>The layer on which streams measure their drop.</summary>
    private string Heights => plan.Carve ? CarveSteps.Carved : FillSteps.Filled;

    public Stage[] For(Mosaic mosaic) => [.. Filling(mosaic), .. Flats(), .. Carving(), .. Draining(), .. Writing()];

    private static Stage Once(string name, Action<Work> run) => new(name, 1, (_, work) => run(work));

    private Stage EachTile(string name, Action<int, Work> run) => new(name, layout.Count, run);

    private IEnumerable<Stage> Filling(Mosaic mosaic)
    {
        Sea? seaRule = plan.KeepSea ? null : new(plan.SeaLevel);
        var sea = new SeaSteps(layout, store, seaRule);
        var checks = new CheckSteps(layout, store, new(plan.Paths[0], mosaic.Files[0].Values, seaRule));
        var reading = new ReadSteps(layout, store, mosaic, sea);
        var ground = new GroundSteps(layout, store, sea, plan.Paths[0], plan.Carve);
        var fill = new FillSteps(layout, store, plan.Carve ? null : outputs);
        yield return new("read", reading.Groups.Length, reading.Read);
        yield return Once("join-sea", sea.Join);
        yield return EachTile("ground", (tile, work) =>
        {
            checks.Check(tile, work);
            ground.Settle(tile, work);
        });
        yield return EachTile("passes", fill.FindPasses);
        yield return Once("join-passes", work =>
        {
            ground.RequireLand();
            ground.WarnIfSeaLevelIsIdle(work);
            fill.Join(work);
        });
        yield return EachTile("fill", fill.Fill);
    }

    private IEnumerable<Stage> Flats()
    {
        var flats = new FlatSteps(layout, store, budget);
        yield return EachTile("flats", flats.Route);
        yield return EachTile("flats-again", flats.Route);
        yield return Once("join-flats", flats.Settle);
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

    private IEnumerable<Stage> Draining()
    {
        string directions = plan.Carve ? CarveSteps.Recut : FlatSteps.Routed;
        var links = new LinkSteps(layout, store, directions, forCut: false);
        var accumulation = new AccumulationSteps(layout, store, outputs, links, Heights, plan.Threshold);
        yield return EachTile("links", links.Link);
        yield return Once("join-links", links.Join);
        yield return EachTile("accumulate", accumulation.Accumulate);
    }

    private IEnumerable<Stage> Writing()
    {
        yield return Once("network", work => new TiledNetwork(layout, store, outputs, budget, Heights).Write(work));
        yield return Once("basins", work => new TiledBasins(layout, store, outputs, budget).Write(work));
        yield return Once("rasters", _ =>
        {
            foreach (TiledRaster raster in plan.Rasters())
                outputs.WriteVrt(raster, plan.Command);
        });
    }
}
