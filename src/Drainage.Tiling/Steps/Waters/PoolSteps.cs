using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Waters;

/// <summary>
/// Finds, across tiles, the depressions that streams cross, and the parts of them that no lake covers.
/// </summary>
internal sealed class PoolSteps(TileLayout layout, TileStore store, LinkSteps links, Threshold threshold)
{
    /// <summary>The cells that meet the threshold.</summary>
    public static readonly CellLayer<bool> Streams = new("streams");

    /// <summary>The pools, and the parts of them that no lake covers.</summary>
    public static readonly ComponentLayers Whole = new("pools"), Free = new("free-pools");
    public static readonly ListLayer<Holds> Holdings = Whole.Topic<Holds>("holdings");
    public static readonly ListLayer<int> Parents = Free.Topic<int>("parents"), Ids = Free.Topic<int>("water");

    /// <summary>The layers that <see cref="Read"/> reads.</summary>
    public static readonly WorkLayer[] ToLabel = [InflowSteps.LakeLabels, Free.Runs, Ids];

    private readonly TileComponents pools = new(layout, store, Whole);
    private readonly TileComponents freeParts = new(layout, store, Free);

    [Flags]
    public enum Holds : byte
    {
        Nothing = 0,
        Stream = 1,
        Block = 2,
        Both = Stream | Block,
    }

    public void Find(int tile, Work work)
    {
        TileFlow flow = links.FlowIn(tile, work);
        TileFrame frame = flow.Frame;
        bool[] isStream = flow.Meeting(threshold);
        store.WriteCells(Streams, frame, isStream);

        Surface ground = store.ReadSurface(GroundSteps.Ground, frame);
        Surface filled = store.ReadSurface(FillSteps.Filled, frame);
        byte[] isRaised = Pools.RaisedCells(ground, filled, work), isOwn = [.. isRaised];
        frame.SetMargin<byte>(isOwn, 0);
        Run[][] parts =
        [
            .. Components.Of(frame.Grid, isOwn, 1, work, corners: false).All()
                .Where(runs => HoldingOf(runs) == Holds.Both || frame.TouchesRim(runs)),
        ];
        pools.Save(frame, parts, corners: false);
        pools.Note(Holdings, tile, parts.Select(HoldingOf));

        var lakes = new Labels(store.ReadCells(InflowSteps.LakeLabels, frame, ~0));
        var free = parts.SelectMany((runs, pool) => lakes.FreeParts(frame.Grid, runs).All().Select(own => (pool, own)))
            .ToArray();
        freeParts.Save(frame, Array.ConvertAll(free, part => part.own), corners: false);
        freeParts.Note(Parents, tile, free.Select(part => part.pool));

        Holds HoldingOf(Run[] runs) =>
            (Pools.HoldsStream(runs, isStream) ? Holds.Stream : Holds.Nothing)
            | (Pools.HoldsBlock(runs, isRaised, frame.Grid.Stride) ? Holds.Block : Holds.Nothing);
    }

    public void Choose(Work work)
    {
        JoinedComponents whole = pools.Join(work), free = freeParts.Join(work);
        Holds[] holdings = whole.Sum(Holdings, (one, other) => one | other);
        int[] parents = free.Parents(Parents, whole);
        List<TiledBody> bodies = [.. store.Read(TiledBody.LakeTable)];
        int[] ids = new int[free.Count];
        IEnumerable<int> crossed = Enumerable.Range(0, free.Count).Where(part => holdings[parents[part]] == Holds.Both);
        foreach (int part in crossed.OrderBy(part => parents[part]))
        {
            ids[part] = bodies.Count + 1;
            bodies.Add(new(ids[part], WaterKind.Depression));
        }

        free.Publish(Ids, part => ids[part], work);
        store.Write(TiledBody.PoolTable, [.. bodies]);
    }

    /// <summary>The ids of the lakes, flattened rivers and pools.</summary>
    public Labels Read(TileFrame frame)
    {
        var labels = new Labels(store.ReadCells(InflowSteps.LakeLabels, frame, ~0));
        foreach (ComponentPart<int> pool in freeParts.Read(Ids, frame).Where(part => part.Result > 0))
            labels.Set(pool.Runs, pool.Result);
        return labels;
    }
}
